package kong.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import kong.model.Budget;
import kong.model.Net;
import kong.model.Units;
import kong.model.bits.BitSelection;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Diagonal;
import kong.model.relation.Truth;
import kong.model.testing.BruteForce;
import kong.model.testing.Nets;
import kong.model.testing.RandomNets;
import kong.oracle.core.OracleOptions;
import org.junit.jupiter.api.Test;

class PipelineTest {
  private static final PipelineOptions STANDARD = PipelineOptions.standard();
  private static final PipelineOptions NO_ORACLE =
      new PipelineOptions(
          true, false, null, null, OracleOptions.standard(), Duration.ZERO, PipelineListener.NONE);

  private static Analysis<ConcurrencyRelation> conc(Net net, PipelineOptions options) {
    return Pipeline.concurrent(net, options, Budget.unlimited());
  }

  private static PipelineOptions exploring(PipelineListener listener) {
    return new PipelineOptions(
        true, false, null, null, STANDARD.oracle().withEngines("explorer"), null, listener);
  }

  private static void assertExact(Net net, ConcurrencyRelation truth, PipelineOptions options) {
    Analysis<ConcurrencyRelation> analysis = conc(net, options);
    assertThat(analysis.answer().sure()).as("%s", net).isEqualTo(truth.sure());
    assertThat(analysis.answer().possible()).as("%s", net).isEqualTo(truth.sure());
    assertThat(analysis.ending()).isEqualTo(Analysis.Ending.COMPLETE);
    assertThat(BruteForce.agrees(analysis.twice(), truth.twice())).as("%s", net).isTrue();
    Analysis<Diagonal> dead = Pipeline.dead(net, null, options, Budget.unlimited());
    assertThat(dead.answer().live()).as("%s", net).hasToString(truth.diagonal().live().toString());
    assertThat(BruteForce.agrees(dead.twice(), truth.twice())).as("%s", net).isTrue();
  }

  @Test
  void reduceSolveAndLiftEqualsBruteForce() {
    Stream.concat(RandomNets.bounded(1, 2500), RandomNets.unitSafe(1, 500))
        .forEach(net -> assertExact(net, BruteForce.relation(net), STANDARD));
  }

  @Test
  void soDoesEveryOtherRoute() {
    OracleOptions explorer = OracleOptions.standard().withEngines("explorer");
    for (Net net : RandomNets.bounded(2, 150).toList()) {
      ConcurrencyRelation truth = BruteForce.relation(net);
      assertExact(net, truth, STANDARD.withReduce(false));
      assertExact(
          net,
          truth,
          new PipelineOptions(
              true, true, null, null, STANDARD.oracle(), null, PipelineListener.NONE));
      assertExact(net, truth, STANDARD.withOracle(explorer));
    }
  }

  @Test
  void hundredsOfInterleavedComponentsAreSolvedApart() {
    for (Stream<Net> parts : List.of(RandomNets.bounded(3, 400), RandomNets.unitSafe(3, 250))) {
      Unions union = Unions.of(parts.toList(), 3);
      assertExact(union.net(), union.truth(), STANDARD);
      assertExact(union.net(), union.truth(), STANDARD.withReduce(false));
    }
  }

  @Test
  void aRunCutShortNeverContradictsTheFullOne() {
    for (Net net :
        Stream.concat(RandomNets.bounded(4, 700), RandomNets.unitSafe(4, 300)).toList()) {
      ConcurrencyRelation truth = BruteForce.relation(net);
      ConcurrencyRelation unsolved = conc(net, NO_ORACLE).answer();
      ConcurrencyRelation unreduced =
          Pipeline.concurrent(net, STANDARD, Budget.of(Duration.ZERO)).answer();
      Diagonal dead = Pipeline.dead(net, null, NO_ORACLE, Budget.unlimited()).answer();
      assertThat(BruteForce.agrees(unsolved, truth)).as("%s", net).isTrue();
      assertThat(BruteForce.agrees(unreduced, truth)).as("%s", net).isTrue();
      assertThat(BruteForce.agrees(dead.live(), truth.diagonal().live())).as("%s", net).isTrue();
    }
  }

  @Test
  void norDoesOneCutAtAnyMoment() {
    Unions union = Unions.of(RandomNets.bounded(5, 30).toList(), 5);
    PipelineOptions options = STANDARD.withOracle(OracleOptions.standard().withEngines("explorer"));
    for (long micros = 50; micros < 100_000; micros *= 2) {
      Budget budget = Budget.of(Duration.ofNanos(1000 * micros));
      ConcurrencyRelation partial = Pipeline.concurrent(union.net(), options, budget).answer();
      assertThat(BruteForce.agrees(partial, union.truth())).isTrue();
    }
  }

  @Test
  void aPartialResultKnowsTheDeclaredUnits() {
    Net net = Unions.of(RandomNets.unitSafe(6, 150).toList(), 6).net();
    Units units = net.units().orElseThrow();
    for (PipelineOptions options : List.of(NO_ORACLE, NO_ORACLE.withReduce(false))) {
      Analysis<ConcurrencyRelation> analysis = conc(net, options);
      assertThat(analysis.ending()).isEqualTo(Analysis.Ending.BUDGET);
      assertThat(analysis.safe()).isEqualTo(Truth.YES);
      for (int p = 0; p < net.placeCount(); p++) {
        for (int q : units.places(units.unitOf(p))) {
          assertThat(p != q && analysis.answer().possible().get(p, q)).isFalse();
        }
      }
    }
  }

  @Test
  void aKnownResultIsKeptAndFinished() {
    Random random = new Random(7);
    for (Net net : RandomNets.bounded(7, 600).toList()) {
      ConcurrencyRelation truth = BruteForce.relation(net);
      ConcurrencyRelation known = ConcurrencyRelation.unknown(net.placeCount());
      for (int i = 0; i < 3 * known.size(); i++) {
        int p = random.nextInt(known.size());
        int q = random.nextInt(known.size());
        if (truth.sure().get(p, q)) {
          known.sure().setPair(p, q);
        } else {
          known.possible().clearPair(p, q);
        }
      }
      ConcurrencyRelation kept =
          Pipeline.concurrent(net, known, NO_ORACLE, Budget.unlimited()).answer();
      assertThat(BruteForce.agrees(kept, truth)).as("%s", net).isTrue();
      for (int p = 0; p < known.size(); p++) {
        for (int q = 0; q <= p; q++) {
          assertThat(known.get(p, q) == Truth.UNKNOWN || known.get(p, q) == kept.get(p, q))
              .isTrue();
        }
      }
      assertThat(Pipeline.concurrent(net, known, STANDARD, Budget.unlimited()).answer())
          .as("%s", net)
          .hasToString(truth.toString());
      assertThat(Pipeline.dead(net, known.diagonal(), STANDARD, Budget.unlimited()).answer().live())
          .as("%s", net)
          .hasToString(truth.diagonal().live().toString());
    }
  }

  @Test
  void anOutsideMatrixIsNotTakenForAProofOfSafety() {
    OutsideOracle matrixOnly =
        new OutsideOracle() {
          @Override
          public ConcurrencyRelation concurrent(Net residual, Budget budget) {
            ConcurrencyRelation truth = BruteForce.relation(residual);
            return new ConcurrencyRelation(
                truth.sure(), truth.possible(), Diagonal.unknown(truth.size()).twice());
          }

          @Override
          public Diagonal dead(Net residual, Budget budget) {
            return concurrent(residual, budget).diagonal();
          }
        };
    PipelineOptions options =
        new PipelineOptions(
            true, false, null, matrixOnly, STANDARD.oracle(), null, PipelineListener.NONE);
    RandomNets.bounded(8, 300).forEach(net -> assertExact(net, BruteForce.relation(net), options));
  }

  @Test
  void namesAPlaceThatHoldsTwoTokens() {
    Net net = Nets.parse("pl i (1); tr f i -> p q; tr x p -> o; tr y q -> o");
    Analysis<ConcurrencyRelation> analysis = conc(net, STANDARD);
    assertThat(analysis.safe()).isEqualTo(Truth.NO);
    assertThat(analysis.unsafePlace()).hasValue(net.indexOfPlace("o"));
  }

  @Test
  void anEndlessComponentDoesNotStarveALargerOne() {
    Net net =
        Nets.parse(
            "tr grow -> a; tr never a z -> z; pl p (1); tr t p -> q; tr u q -> r; tr v r -> s");
    Budget budget = Budget.unlimited();
    PipelineListener untilTheChainIsSolved =
        new PipelineListener() {
          @Override
          public void progress(Phase phase, double share) {
            if (share >= 10.0 / 13) {
              budget.cancel();
            }
          }
        };
    PipelineOptions options = exploring(untilTheChainIsSolved).withReduce(false);
    ConcurrencyRelation partial = Pipeline.concurrent(net, options, budget).answer();
    int last = net.indexOfPlace("s");
    assertThat(partial.get(last, net.indexOfPlace("p"))).isEqualTo(Truth.NO);
    assertThat(partial.get(last, net.indexOfPlace("a"))).isEqualTo(Truth.YES);
    assertThat(partial.get(last, net.indexOfPlace("z"))).isEqualTo(Truth.UNKNOWN);
  }

  /** The listener stands for any allocation that fails, at each of its calls in turn. */
  @Test
  void aHeapThatRunsOutInAnyPhaseLeavesASoundResultOrARefusal() {
    Unions union = Unions.of(RandomNets.bounded(10, 4).toList(), 10);
    Set<Phase> failedIn = EnumSet.noneOf(Phase.class);
    for (int failing = 0; failing < 20; failing++) {
      for (boolean matrix : List.of(true, false)) {
        AtomicInteger calls = new AtomicInteger(failing);
        PipelineListener heap =
            new PipelineListener() {
              @Override
              public void progress(Phase phase, double share) {
                if (calls.getAndDecrement() == 0) {
                  failedIn.add(phase);
                  throw new OutOfMemoryError();
                }
              }
            };
        PipelineOptions options = exploring(heap);
        try {
          assertThat(
                  matrix
                      ? BruteForce.agrees(conc(union.net(), options).answer(), union.truth())
                      : BruteForce.agrees(
                          Pipeline.dead(union.net(), null, options, Budget.unlimited())
                              .answer()
                              .live(),
                          union.truth().diagonal().live()))
              .isTrue();
        } catch (TooLargeException refusal) {
          assertThat(refusal).hasMessageContaining("-Xmx");
        }
      }
    }
    assertThat(failedIn).containsExactly(Phase.values());
  }

  @Test
  void anUnboundedNetEnds() {
    Analysis<ConcurrencyRelation> analysis =
        conc(Nets.parse("pl a; tr s -> a; tr t a*3 -> b"), STANDARD);
    assertThat(analysis.answer()).hasToString("1\n11\n");
  }

  @Test
  void selectsAndRestoresAnySetOfBits() {
    Random random = new Random(9);
    for (int round = 0; round < 300; round++) {
      long[] chosen = random.longs(5).map(w -> random.nextInt(3) == 0 ? -1 : w).toArray();
      long[] whole = random.longs(5).toArray();
      int[] places = Bits.toArray(chosen);
      BitSelection selection = new BitSelection(places);
      long[] part = Bits.empty(places.length);
      for (int i = 0; i < places.length; i++) {
        if (Bits.get(whole, places[i])) {
          Bits.set(part, i);
        }
      }
      assertThat(selection.gather(whole)).isEqualTo(part);
      long[] restored = new long[5];
      selection.orOutside(restored, whole);
      selection.or(restored, part);
      assertThat(restored).isEqualTo(whole);
    }
  }
}
