package kong.oracle.projection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kong.model.Budget;
import kong.model.Net;
import kong.model.behaviour.NearPairs;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
import kong.model.testing.BruteForce;
import kong.model.testing.Nets;
import kong.model.testing.RandomNets;
import kong.oracle.Oracle;
import kong.oracle.core.OracleOptions;
import kong.oracle.core.SharedRelation;
import kong.oracle.core.SharedRelations;
import kong.oracle.mdd.DecisionDiagram;
import kong.oracle.mdd.Encoding;
import kong.oracle.mdd.ResourceUsage;
import kong.oracle.mdd.Saturator;
import kong.oracle.mdd.order.FinitelyFedPlaces;
import kong.oracle.mdd.order.Variables;
import kong.oracle.schedule.MemoryQuota;
import org.eclipse.collections.api.block.procedure.primitive.IntObjectProcedure;
import org.junit.jupiter.api.Test;

class WindowsTest {
  private static ConcurrencyRelation solve(Net net, String engine) {
    ConcurrencyRelation relation = ConcurrencyRelation.unknown(net.placeCount());
    OracleOptions options = OracleOptions.standard().withEngines(engine);
    Oracle.concurrent(net, relation, Bits.empty(net.placeCount()), options, Budget.unlimited());
    return relation;
  }

  @Test
  void anyWindowKeepsTheTruePairsThoughGuardedByAllTrueZeros() {
    SplittableRandom random = new SplittableRandom(5);
    Stream.concat(RandomNets.safe(6, 150), RandomNets.unitSafe(7, 150))
        .forEach(
            net -> {
              ConcurrencyRelation truth = BruteForce.relation(net);
              SharedRelation shared = SharedRelations.knowing(net, truth.copy());
              Encoding groups = Variables.of(shared, () -> true).groups();
              int[] window =
                  IntStream.range(0, groups.levels())
                      .filter(v -> v == 0 || random.nextInt(3) > 0)
                      .toArray();
              WindowNet projection = new WindowNet(shared, groups.reordered(window), true);
              int[] order = new int[window.length];
              Arrays.setAll(order, k -> order.length - 1 - k);
              Saturator saturator =
                  new Saturator(
                      DecisionDiagram.initial(projection.encoding(order)),
                      projection.events(order),
                      new ResourceUsage(MemoryQuota.available()),
                      running -> true);
              assertThat(saturator.run()).isTrue();
              assertThat(projection.pairs(saturator.snapshot(), () -> false)).isNull();
              BitMatrix pairs =
                  Objects.requireNonNull(projection.pairs(saturator.snapshot(), () -> true));
              assertThat(projection.refuteAllBut(pairs)).as("%s", net).isZero();
            });
  }

  @Test
  void freezingKeepsTheTruePairsAtAnyReach() {
    SplittableRandom random = new SplittableRandom(10);
    Stream.concat(RandomNets.safe(11, 300), RandomNets.unitSafe(12, 100))
        .map(net -> padded(net, random))
        .forEach(
            net -> {
              ConcurrencyRelation truth = BruteForce.relation(net);
              SharedRelation shared =
                  SharedRelations.knowing(net, ConcurrencyRelation.unknown(net.placeCount()));
              int[] line = IntStream.range(0, net.placeCount()).toArray();
              for (int i = 1; i < line.length; i++) {
                int j = random.nextInt(i + 1);
                line[i] = line[j];
                line[j] = i;
              }
              NearPairs pairs =
                  new NearPairs(net, shared.relation().possible(), line, random.nextInt(4));
              int[] once =
                  Arrays.stream(Bits.toArray(FinitelyFedPlaces.of(shared).once()))
                      .filter(p -> !net.placeId(p).startsWith("idle"))
                      .toArray();
              IntObjectProcedure<long[]> check =
                  (p, row) -> {
                    long[] lost = truth.sure().row(p).clone();
                    Bits.andNot(lost, row);
                    assertThat(Bits.toArray(lost)).as("%s", net).isEmpty();
                  };
              assertThat(pairs.forEachKept(once, check, () -> true)).isTrue();
            });
  }

  /** Adds idle places, so that a line has several words. */
  private static Net padded(Net net, SplittableRandom random) {
    StringBuilder text = new StringBuilder(net.toString());
    for (int i = random.nextInt(250); i > 0; i--) {
      text.append("pl idle").append(i).append(';');
    }
    return Nets.parse(text.toString());
  }

  @Test
  void freezingSeesThatAProcessWaitsForOneThatHasNotStarted() {
    Net net =
        Nets.parse("pl wait (1); pl a (1); tr start wait -> b; tr meet a b -> c b; tr go c -> d");
    SharedRelation shared =
        SharedRelations.knowing(net, ConcurrencyRelation.unknown(net.placeCount()));
    NearPairs pairs =
        new NearPairs(net, shared.relation().possible(), new int[] {0, 1, 2, 3, 4}, 0);
    long[] rows = new long[2];
    assertThat(pairs.forEachKept(new int[] {0, 1}, (p, row) -> rows[p] = row[0], () -> true))
        .isTrue();
    assertThat(rows).containsExactly(0b011, 0b111);
  }

  @Test
  void refutesWhatNeedsMoreThanPairs() {
    // Any two of a1, b1 and c1 can be marked, but not all three.
    Net net =
        Nets.parse(
            "pl goal; pl a0 (1); pl b0 (1); pl c0 (1); pl x0 (1); pl y0 (1); pl z0 (1);"
                + "tr ab a0 b0 -> a1 b1; tr bc b0 c0 -> b1 c1; tr ac a0 c0 -> a1 c1;"
                + "tr all a1 b1 c1 -> goal b1 c1;"
                + "tr x x0 a1 -> x1 a1; tr y y0 x1 -> y1 x1; tr z z0 y1 -> z1 y1");
    assertThat(solve(net, "projection").get(0, 0)).isEqualTo(Truth.NO);
  }
}
