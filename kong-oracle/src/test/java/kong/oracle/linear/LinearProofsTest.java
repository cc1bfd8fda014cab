package kong.oracle.linear;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import kong.model.Marking;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
import kong.model.testing.BruteForce;
import kong.model.testing.Nets;
import kong.model.testing.RandomNets;
import kong.oracle.core.SharedRelation;
import kong.oracle.core.SharedRelations;
import org.junit.jupiter.api.Test;

class LinearProofsTest {
  private static ConcurrencyRelation decideAll(SharedRelation shared) {
    LinearProofs proofs = new LinearProofs(shared, () -> true);
    long[] open = Bits.empty(shared.net().placeCount());
    for (int p = 0; p < shared.net().placeCount(); p++) {
      shared.openRow(p, open);
      proofs.refuteRow(p, open);
      proofs.refuteTwice(p);
      for (int q = 0; q <= p; q++) {
        proofs.decideCell(p, q);
      }
    }
    shared.seal();
    return shared.relation();
  }

  @Test
  void findsMostZerosAndNoWrongCell() {
    long[] zeros = new long[2];
    RandomNets.bounded(1, 500)
        .forEach(
            net -> {
              ConcurrencyRelation truth = BruteForce.relation(net);
              ConcurrencyRelation found = decideAll(SharedRelations.blank(net));
              assertThat(BruteForce.agrees(found, truth)).as("%s", net).isTrue();
              assertThat(
                      BruteForce.agrees(
                          decideAll(SharedRelations.withSomeZeros(net, truth)), truth))
                  .as("%s", net)
                  .isTrue();
              zeros[0] += found.cells() - found.possible().countPairs();
              zeros[1] += truth.cells() - truth.possible().countPairs();
            });
    assertThat(zeros[0]).isGreaterThan(zeros[1] / 2);
  }

  @Test
  void theExactCheckPassesOnlyTrueCeilingsWhateverTheMultipliers() {
    SplittableRandom random = new SplittableRandom(2);
    int passed = 0;
    for (Net net : RandomNets.bounded(3, 1500).toList()) {
      int places = net.placeCount();
      StateEquation equation =
          new StateEquation(net, Bits.full(net.transitionCount()), List.of(), List.of());
      long[] weights = random.longs(places, -1, 2).toArray();
      double[] multipliers = random.ints(places, -1, 5).mapToDouble(k -> k / 2.0).toArray();
      for (LinearInvariant ceiling :
          equation.confirm(weights, 100, multipliers).stream().toList()) {
        passed++;
        for (Marking marking : BruteForce.markings(net)) {
          long sum =
              IntStream.range(0, places)
                  .mapToLong(p -> ceiling.weights()[p] * marking.tokens(p))
                  .sum();
          assertThat(sum).as("%s", net).isLessThanOrEqualTo(ceiling.limit());
        }
      }
    }
    assertThat(passed).isGreaterThan(100);
  }

  @Test
  void theEngineCountsWhatThePairInvariantCannot() {
    Net net =
        Nets.parse(
            "pl a; pl b; pl free (3); pl idleA (1); pl idleB (1); tr t idleA free*2 -> a;"
                + "tr u idleB free*2 -> b; tr v a -> idleA free*2; tr w b -> idleB free*2");
    assertThat(SharedRelations.solve(net, "pairs").get(0, 1)).isEqualTo(Truth.UNKNOWN);
    assertThat(SharedRelations.solve(net, "linear").get(0, 1)).isEqualTo(Truth.NO);
  }

  @Test
  void aSolutionIsReplayedAsARun() {
    Net net =
        Nets.parse(
            "pl goal; pl stock (500); tr keep stock -> saved; tr waste stock ->;"
                + "tr buy saved*500 -> goal");
    SharedRelation shared = SharedRelations.blank(net);
    assertThat(new LinearProofs(shared, () -> true).decideCell(0, 0)).isTrue();
    assertThat(shared.relation().get(0, 0)).isEqualTo(Truth.YES);
  }

  @Test
  void aTrapRefutesWhatTheEquationAllows() {
    Net net =
        Nets.parse(
            "pl inA; pl inB; pl downA (1); pl downB (1); tr a downA downB -> inA downB;"
                + "tr b downB downA -> inB downA; tr c inA -> downA; tr d inB -> downB");
    StateEquation equation = new StateEquation(net, Bits.full(4), List.of(), List.of());
    assertThat(equation.below(new long[] {1, 1, 0, 0}, 2, () -> true)).isPresent();
  }
}
