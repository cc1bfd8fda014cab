package kong.oracle.runs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.Stream;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.testing.BruteForce;
import kong.model.testing.Nets;
import kong.model.testing.RandomNets;
import kong.oracle.core.OracleOptions;
import kong.oracle.core.Question;
import kong.oracle.core.SafeNetView;
import kong.oracle.core.SharedRelation;
import kong.oracle.unfolding.Prefix;
import org.junit.jupiter.api.Test;

class RunsTest {
  private final SplittableRandom random = new SplittableRandom(1);

  private SafeTokenGame game(Net net, ConcurrencyRelation relation) {
    Question question = new Question(true, Bits.empty(net.placeCount()));
    SharedRelation shared = new SharedRelation(net, relation, question, OracleOptions.standard());
    shared.addMarking(net.initial().support());
    SafeTokenGame game =
        new SafeTokenGame(
            SafeNetView.of(shared),
            new PairRecorder(shared, SafeNetView.of(shared), RestartMarkings.of(shared), random),
            random);
    game.start(net.initial().support());
    return game;
  }

  @Test
  void everyPairOfAPartialOrderIsConcurrent() {
    Stream.concat(RandomNets.bounded(1, 2000), RandomNets.unitSafe(2, 1000))
        .forEach(
            net -> {
              ConcurrencyRelation found = ConcurrencyRelation.unknown(net.placeCount());
              SafeTokenGame game = game(net, found);
              for (SafeTokenGame.Style style : SafeTokenGame.Style.values()) {
                game.start(net.initial().support());
                for (int step = 0; step < 80; step++) {
                  game.step(style);
                }
              }
              assertThat(BruteForce.agrees(found, BruteForce.relation(net))).as("%s", net).isTrue();
            });
  }

  @Test
  void oneRunShowsAllItsInterleavingsEvenAroundASharedRead() {
    Net net =
        Nets.parse("pl g (1); pl a (1); pl x (1); tr t a g -> b g; tr u b -> c; tr v x g -> y g");
    ConcurrencyRelation found = ConcurrencyRelation.unknown(net.placeCount());
    SafeTokenGame game = game(net, found);
    for (int t = 0; t < 3; t++) {
      game.fire(t);
    }
    assertThat(found.sure()).isEqualTo(BruteForce.relation(net).sure());
  }

  @Test
  void aHeldTokenIsReadButNotTaken() {
    Net net = Nets.parse("pl g (1); pl a (1); tr take g -> ; tr read a g -> b g");
    SafeTokenGame game = game(net, ConcurrencyRelation.unknown(net.placeCount()));
    game.hold(0);
    game.step(SafeTokenGame.Style.UNIFORM);
    assertThat(Bits.toArray(game.marking())).containsExactly(0, 2);
    assertThat(game.step(SafeTokenGame.Style.UNIFORM)).isEqualTo(-1);
  }

  @Test
  void aPlanAvoidsTheChoicesThatLeadAway() {
    StringBuilder text = new StringBuilder("pl p0 (1);");
    for (int i = 0; i < 100; i++) {
      text.append("tr on%d p%d -> p%d; tr off%d p%d -> p0;".formatted(i, i, i + 1, i, i + 1));
    }
    Net net = Nets.parse(text.toString());
    SafeTokenGame game = game(net, ConcurrencyRelation.unknown(net.placeCount()));
    long[] wanted = Bits.empty(net.placeCount());
    Bits.set(wanted, 100);
    assertThat(new Planner(new SafeNetView(net), game, random, () -> true).advance(wanted, 1))
        .isEqualTo(100);
    assertThat(game.marking()).isEqualTo(wanted);
  }

  @Test
  void shortcutsChangeNoReachableMarking() {
    Stream.concat(RandomNets.bounded(4, 1000), RandomNets.unitSafe(5, 1000))
        .forEach(
            net ->
                assertThat(BruteForce.markings(RoundTrips.of(new SafeNetView(net)).net().net))
                    .as("%s", net)
                    .isEqualTo(BruteForce.markings(net)));
  }

  @Test
  void everyPairOfAPrefixIsConcurrent() {
    Stream.concat(RandomNets.bounded(6, 2000), RandomNets.unitSafe(7, 1500))
        .forEach(
            net -> {
              ConcurrencyRelation found = unfold(net, 1 + random.nextInt(40));
              assertThat(BruteForce.agrees(found, BruteForce.relation(net))).as("%s", net).isTrue();
            });
  }

  @Test
  void onePrefixShowsAllClientsOfAServerTogether() {
    StringBuilder text = new StringBuilder("pl idle (1); tr back busy -> idle;");
    int clients = 100;
    for (int i = 0; i < clients; i++) {
      text.append("pl a%d (1); tr t%d a%d idle -> b%d busy;".formatted(i, i, i, i));
    }
    Net net = Nets.parse(text.toString());
    ConcurrencyRelation found = unfold(net, 1);
    for (int i = 0; i < clients; i++) {
      assertThat(found.sure().get(net.indexOfPlace("b" + i), net.indexOfPlace("b7"))).isTrue();
    }
  }

  private ConcurrencyRelation unfold(Net net, int ways) {
    int places = net.placeCount();
    Prefix prefix = new Prefix(RoundTrips.of(new SafeNetView(net)), 320, random);
    prefix.unfold(net.initial().support(), ways, -1, () -> true);
    ConcurrencyRelation found = ConcurrencyRelation.unknown(places);
    for (int p = 0; p < places; p++) {
      Bits.copy(found.sure().row(p), Bits.full(places));
      prefix.retainConcurrent(p, found.sure().row(p));
    }
    return found;
  }
}
