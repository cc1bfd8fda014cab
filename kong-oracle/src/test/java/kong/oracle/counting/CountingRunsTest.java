package kong.oracle.counting;

import static kong.oracle.counting.CountingGame.OMEGA;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.behaviour.Incidence;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
import kong.model.relation.Verdicts;
import kong.model.testing.Coverable;
import kong.model.testing.Nets;
import kong.model.testing.RandomNets;
import kong.oracle.core.OracleOptions;
import kong.oracle.core.Question;
import kong.oracle.core.SharedRelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CountingRunsTest {
  private static Verdicts meet(Net net, List<Arcs> demands, int runs) {
    Verdicts met = Verdicts.unknown(demands.size());
    Goals goals = new DemandGoals(net.placeCount(), demands, met);
    play(net, goals, runs);
    return met;
  }

  private static void play(Net net, Goals goals, int runs) {
    int[] polls = {4 * runs};
    CountingRuns player =
        new CountingRuns(Incidence.of(net), goals, new SplittableRandom(1), () -> polls[0]-- > 0);
    for (int i = 0; i < runs; i++) {
      player.play();
    }
  }

  private static Arcs tokens(Net net, String place, long count) {
    return Arcs.of(new int[] {net.indexOfPlace(place)}, new long[] {count});
  }

  /** In the larger unit, four tokens no longer fit a {@code long}. */
  @ParameterizedTest
  @ValueSource(longs = {1, Long.MAX_VALUE / 3 - 1})
  void meetNoDemandThatCannotBeCoveredAndNearlyAllOthers(long unit) {
    SplittableRandom random = new SplittableRandom(2);
    int coverable = 0;
    int found = 0;
    for (Net net : RandomNets.any(3, 100).toList()) {
      List<Arcs> demands = Stream.generate(() -> Coverable.demand(net, random)).limit(6).toList();
      List<Arcs> scaled = demands.stream().map(each -> Coverable.scaled(each, unit)).toList();
      Verdicts met = meet(Coverable.scaled(net, unit), scaled, 40);
      for (int d = 0; d < demands.size(); d++) {
        boolean truth = Coverable.test(net, demands.get(d));
        assertThat(truth || met.get(d) == Truth.UNKNOWN).as("%d in %s", d, net).isTrue();
        coverable += truth ? 1 : 0;
      }
      found += Bits.count(met.sure());
    }
    assertThat(found).isGreaterThan(coverable * 97 / 100);
  }

  @Test
  void giveOmegaOnlyToPlacesThatGrowTogether() {
    int[] withOmega = {0};
    for (Net net : RandomNets.any(4, 100).filter(net -> net.placeCount() < 5).toList()) {
      Set<Arcs> seen = new HashSet<>();
      Goals goals =
          new Goals() {
            @Override
            public void changed(int place, long before, long after) {}

            @Override
            public void reached(CountingGame game) {
              long[] counts = Arrays.stream(game.tokens()).filter(n -> n > 0).toArray();
              withOmega[0] += Arrays.stream(counts).anyMatch(n -> n == OMEGA) ? 1 : 0;
              Arrays.setAll(counts, i -> Math.min(counts[i], counts[i] == OMEGA ? 3 : 1));
              seen.add(Arcs.of(Bits.toArray(game.marked()), counts));
            }

            @Override
            public long finds() {
              return seen.size();
            }

            @Override
            public Arcs draw(SplittableRandom random) {
              return Coverable.demand(net, random);
            }
          };
      play(net, goals, 20);
      seen.stream()
          .limit(8)
          .forEach(marking -> assertThat(Coverable.test(net, marking)).as("%s", net).isTrue());
    }
    assertThat(withOmega[0]).isPositive();
  }

  @Test
  void fireATransitionBillionsOfTimesAtOnce() {
    Net net = Nets.parse("pl p (9000000000); tr a p -> q*3; tr b q*2 -> r");
    List<Arcs> demands =
        List.of(tokens(net, "r", 13_500_000_000L), tokens(net, "r", 13_500_000_001L));
    assertThat(meet(net, demands, 100)).hasToString("1.");
  }

  @Test
  void pumpACycleWhileOtherTokensMove() {
    Net net =
        Nets.parse(
            "pl a (1); pl x (1000000); tr s a -> b; tr t b -> c; tr u c -> a out; tr v x -> y");
    assertThat(meet(net, List.of(tokens(net, "out", Long.MAX_VALUE)), 100)).hasToString("1");
  }

  @Test
  void takeNoFullPlaceForAnUnboundedOne() {
    Net net = Nets.parse("pl p (9223372036854775807); tr a p*4611686018427387904 -> q");
    assertThat(meet(net, List.of(tokens(net, "q", 1), tokens(net, "q", 2)), 100)).hasToString("1.");
  }

  @Test
  void oneMarkingOfTwoThreadsGivesAllTheirPairsByClosure() {
    Net net =
        Nets.parse(
            "pl on (1); pl a (2); tr s on a -> on b; tr t on b -> off c; tr u off c -> on d");
    ConcurrencyRelation relation = ConcurrencyRelation.unknown(net.placeCount());
    Question all = new Question(true, Bits.full(net.placeCount()));
    SharedRelation shared = new SharedRelation(net, relation, all, OracleOptions.standard());
    Triples triples = new Triples(shared);
    CountingGame game =
        new CountingGame(Incidence.of(net), new PairGoals(shared, new SplittableRandom(1)));
    game.start(Arcs.of(0, 1, 1), OMEGA);
    assertThat(triples.seed(0, game)).isTrue();
    triples.close(Long.MAX_VALUE, () -> true);
    shared.seal();
    for (int p = 0; p < net.placeCount(); p++) {
      assertThat(relation.twice().get(p) == Truth.YES)
          .isEqualTo(Coverable.test(net, Arcs.of(p, p)));
      for (int q = 0; q < p; q++) {
        assertThat(relation.get(p, q) == Truth.YES).isEqualTo(Coverable.test(net, Arcs.of(p, q)));
      }
    }
  }
}
