package kong.oracle.induction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import kong.model.Net;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
import kong.model.testing.BruteForce;
import kong.model.testing.Nets;
import kong.model.testing.RandomNets;
import kong.oracle.core.Protocols;
import kong.oracle.core.SharedRelation;
import kong.oracle.core.SharedRelations;
import org.junit.jupiter.api.Test;

class InductionTest {
  /** Has only the initial marking to go by, so most guesses are false and must be taken back. */
  private static ConcurrencyRelation decideAll(SharedRelation shared, long assumptions) {
    Samples samples = new Samples(shared, new SplittableRandom(1), () -> true);
    Induction induction =
        new Induction(shared, new RefutedCubes(shared, () -> true), samples, () -> true);
    for (int p = 0; p < shared.net().placeCount(); p++) {
      for (int q = 0; q <= p; q++) {
        induction.decide(Cubes.pair(p, q), assumptions);
      }
      induction.decide(new int[] {2 * p}, assumptions);
    }
    shared.seal();
    return shared.relation();
  }

  @Test
  void decidesEveryCellOfASafeNet() {
    RandomNets.safe(1, 1000)
        .filter(
            net -> IntStream.range(0, net.transitionCount()).allMatch(t -> net.pre(t).isOrdinary()))
        .forEach(
            net ->
                assertThat(decideAll(SharedRelations.blank(net), 100_000))
                    .as("%s", net)
                    .hasToString(BruteForce.relation(net).toString()));
  }

  @Test
  void isNeverWrongOnAnyBoundedNetHoweverSoonItStops() {
    RandomNets.bounded(2, 800)
        .forEach(
            net -> {
              ConcurrencyRelation truth = BruteForce.relation(net);
              assertThat(BruteForce.agrees(decideAll(SharedRelations.blank(net), 100_000), truth))
                  .as("%s", net)
                  .isTrue();
              assertThat(
                      BruteForce.agrees(
                          decideAll(SharedRelations.withSomeZeros(net, truth), 3), truth))
                  .as("%s", net)
                  .isTrue();
            });
  }

  @Test
  void isNeverWrongOnUnboundedNets() {
    RandomNets.any(3, 150)
        .forEach(
            net ->
                assertThat(
                        BruteForce.agrees(
                            decideAll(SharedRelations.blank(net), 1000),
                            SharedRelations.solve(net, "coverability")))
                    .as("%s", net)
                    .isTrue());
  }

  @Test
  void theEngineProvesMutualExclusion() {
    ConcurrencyRelation found = SharedRelations.solve(Protocols.LOCK, "induction");
    assertThat(found.get(0, 1)).isEqualTo(Truth.NO);
    assertThat(found).hasToString(BruteForce.relation(Protocols.LOCK).toString());
  }

  @Test
  void aSemiflowKeepsTheWriterApartFromAMillionReaders() {
    Net net =
        Nets.parse(
            "pl reads; pl writes; pl free (1000000); tr r free -> reads; tr s reads -> free;"
                + "tr w free*1000000 -> writes; tr x writes -> free*1000000");
    ConcurrencyRelation found = SharedRelations.solve(net, "induction");
    assertThat(found.get(0, 1)).isEqualTo(Truth.NO);
    assertThat(found.twice().get(1)).isEqualTo(Truth.NO);
  }
}
