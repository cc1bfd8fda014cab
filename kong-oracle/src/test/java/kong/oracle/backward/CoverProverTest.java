package kong.oracle.backward;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Net;
import kong.model.behaviour.Incidence;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
import kong.model.relation.Verdicts;
import kong.model.testing.Coverable;
import kong.model.testing.Nets;
import kong.model.testing.RandomNets;
import kong.oracle.Oracle;
import kong.oracle.core.OracleOptions;
import kong.oracle.counting.DemandGoals;
import kong.oracle.linear.TokenLimits;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class CoverProverTest {
  private static CoverProver prover(Net net) {
    return new CoverProver(
        Incidence.of(net),
        null,
        new DemandGoals(net.placeCount(), List.of(), Verdicts.unknown(0)),
        CoverProver.Proofs.IGNORED,
        new SplittableRandom(1),
        () -> true);
  }

  private static Truth truth(Net net, Arcs demand) {
    return Coverable.test(net, demand) ? Truth.YES : Truth.NO;
  }

  private static List<Net> nets(long seed, int count) {
    return Stream.concat(RandomNets.any(seed, count), RandomNets.bounded(seed, count / 4))
        .filter(net -> net.placeCount() < 12)
        .toList();
  }

  @Test
  void decidesEveryDemandOnBoundedAndUnboundedNets() {
    SplittableRandom random = new SplittableRandom(1);
    for (Net net : nets(2, 200)) {
      CoverProver prover = prover(net);
      for (int i = 0; i < 6; i++) {
        Arcs demand = Coverable.demand(net, random);
        Truth found = Truth.UNKNOWN;
        for (int attempt = 0; attempt < 20 && found == Truth.UNKNOWN; attempt++) {
          found = prover.attempt(demand);
        }
        assertThat(found)
            .as("%s in %s", demand.format(net::placeId), net)
            .isEqualTo(truth(net, demand));
      }
    }
  }

  /** With no runs and no state equation, every wrong guess must be found out by the search. */
  @Test
  void theSearchAloneIsExactAndWhatItKeepsWhenStoppedIsTrue() {
    SplittableRandom random = new SplittableRandom(3);
    for (Net net : nets(4, 300)) {
      CoverProver.Proofs checked =
          new CoverProver.Proofs() {
            @Override
            public void refuted(Arcs demand) {
              assertThat(Coverable.test(net, demand)).as("%s", net).isFalse();
            }
          };
      TokenLimits limits = new TokenLimits(net.placeCount(), null);
      Refutations refuted = new Refutations(net, limits, checked, () -> false);
      int[] marked = Bits.toArray(net.initial().support());
      long[] counts = Arrays.stream(marked).mapToLong(net.initial()::tokens).toArray();
      CoverableMarkings sample = new CoverableMarkings(net.placeCount(), Arcs.of(marked, counts));
      for (int i = 0; i < 4; i++) {
        Arcs demand = Coverable.demand(net, random);
        int[] steps = {i % 2 == 0 ? random.nextInt(12) : Integer.MAX_VALUE};
        Truth found =
            new BackwardSearch(
                    Incidence.of(net),
                    refuted,
                    sample,
                    plain(sample),
                    new BackwardSearch.Strategy(Arcs::size, i < 2))
                .decide(demand, Long.MAX_VALUE, () -> steps[0]-- > 0);
        if (i % 2 == 1 || found != Truth.UNKNOWN) {
          assertThat(found).as("%s", net).isEqualTo(truth(net, demand));
        }
      }
    }
  }

  private static BackwardSearch.Helper plain(CoverableMarkings sample) {
    return new BackwardSearch.Helper() {
      @Override
      public @Nullable Arcs covering(Arcs demand) {
        return sample.covering(demand);
      }

      @Override
      public void found(Arcs marking) {
        sample.add(marking);
      }

      @Override
      public boolean refutes(Arcs demand) {
        return false;
      }

      @Override
      public long work() {
        return 0;
      }
    };
  }

  @Test
  void givesNoWrongAnswerWhereCountsOverflow() {
    long unit = Long.MAX_VALUE / 3;
    SplittableRandom random = new SplittableRandom(5);
    int asked = 0;
    int decided = 0;
    for (Net net : RandomNets.any(6, 100).toList()) {
      CoverProver prover = prover(Coverable.scaled(net, unit));
      for (int i = 0; i < 4; i++, asked++) {
        Arcs demand = Coverable.demand(net, random);
        Arcs scaled = Coverable.scaled(demand, unit);
        for (Truth found :
            List.of(prover.solve(scaled, 100_000), prover.search(scaled, 100_000, i < 2))) {
          assertThat(found).as("%s", net).isIn(Truth.UNKNOWN, truth(net, demand));
        }
        decided += prover.lookUp(scaled) == Truth.UNKNOWN ? 0 : 1;
      }
    }
    assertThat(decided).isGreaterThan(asked * 3 / 4);
  }

  @Test
  void aPlaceOfTheLargestCountCoversThatCount() {
    Net net = Nets.parse("pl p (9223372036854775807); tr a p*9223372036854775807 -> q");
    assertThat(prover(net).attempt(net.pre(0))).isEqualTo(Truth.YES);
    assertThat(prover(net).search(Arcs.of(1), 100_000, true)).isNotEqualTo(Truth.NO);
    assertThat(prover(net).search(Arcs.of(1, 1), 100_000, true)).isNotEqualTo(Truth.YES);
  }

  @Test
  void aFullSampleForgetsOldMarkingsButNotTheFirst() {
    CoverableMarkings sample = new CoverableMarkings(4, Arcs.of(0));
    sample.add(Arcs.of(1, 1));
    assertThat(sample.covering(Arcs.of(1))).isEqualTo(Arcs.of(1, 1));
    assertThat(sample.covering(Arcs.of(1, 1, 1))).isNull();
    while (!sample.isFull()) {
      sample.add(Arcs.of(2));
    }
    sample.add(Arcs.of(3));
    assertThat(sample.covering(Arcs.of(1))).isNull();
    assertThat(sample.covering(Arcs.of(0))).isNotNull();
    assertThat(sample.covering(Arcs.of(3))).isNotNull();
  }

  @Test
  void theEngineCompletesUnboundedNets() {
    OracleOptions alone = OracleOptions.standard().withEngines("backward");
    for (Net net : RandomNets.any(7, 12).toList()) {
      ConcurrencyRelation found = ConcurrencyRelation.unknown(net.placeCount());
      Oracle.concurrent(net, found, Bits.full(found.size()), alone, Budget.unlimited());
      for (int p = 0; p < net.placeCount(); p++) {
        assertThat(found.twice().get(p)).as("%s", net).isEqualTo(truth(net, Arcs.of(p, p)));
        for (int q = 0; q < p; q++) {
          assertThat(found.get(p, q)).as("%s", net).isEqualTo(truth(net, Arcs.of(p, q)));
        }
      }
    }
  }

  @Test
  void theRaceDecidesTheInputsOfEveryTransition() {
    for (Net net : RandomNets.any(8, 40).toList()) {
      List<Arcs> inputs = IntStream.range(0, net.transitionCount()).mapToObj(net::pre).toList();
      Verdicts met =
          new CoverRace(net, inputs, null)
              .decide(
                  some -> false, Duration.ofDays(1), OracleOptions.standard(), Budget.unlimited());
      for (int t = 0; t < inputs.size(); t++) {
        assertThat(met.get(t)).as("%s", net).isEqualTo(truth(net, inputs.get(t)));
      }
    }
  }
}
