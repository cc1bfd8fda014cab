package kong.oracle.explorer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.Net;
import kong.model.Units;
import kong.model.bits.Bits;
import kong.model.relation.ClashException;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
import kong.model.testing.BruteForce;
import kong.model.testing.Nets;
import kong.model.testing.RandomNets;
import kong.oracle.core.OracleOptions;
import kong.oracle.core.Question;
import kong.oracle.core.SharedRelation;
import kong.oracle.schedule.MemoryQuota;
import kong.oracle.schedule.Scheduler;
import kong.oracle.schedule.Task;
import org.junit.jupiter.api.Test;

class ExplorerTest {
  static ConcurrencyRelation solve(Net net, ConcurrencyRelation relation, int depth) {
    OracleOptions options = new OracleOptions(2, 0, Set.of(), depth, share -> {});
    Question all = new Question(true, Bits.full(net.placeCount()));
    SharedRelation shared = new SharedRelation(net, relation, all, options);
    Scheduler.run(
        ExplorerEngine.ENGINE.tasks().apply(shared), 2, Budget.unlimited(), shared::settle);
    shared.seal();
    return relation;
  }

  static ConcurrencyRelation solve(Net net) {
    return solve(net, ConcurrencyRelation.unknown(net.placeCount()), -1);
  }

  static void assertExact(Net net, ConcurrencyRelation found) {
    ConcurrencyRelation truth = BruteForce.relation(net);
    assertThat(found + " " + found.twice()).as("%s", net).isEqualTo(truth + " " + truth.twice());
  }

  private static ReachableMarkings markings(Net net, int threads) {
    return ReachableMarkings.of(net, threads, Budget.unlimited()).orElseThrow();
  }

  @Test
  void equalsBruteForceOnBoundedNets() {
    RandomNets.bounded(1, 400).forEach(net -> assertExact(net, solve(net)));
  }

  @Test
  void staysExactWhenKnownZerosPackPlacesTogether() {
    RandomNets.bounded(2, 400)
        .forEach(
            net -> {
              ConcurrencyRelation truth = BruteForce.relation(net);
              ConcurrencyRelation zeros = ConcurrencyRelation.unknown(net.placeCount());
              Bits.and(zeros.twice().possible(), truth.twice().possible());
              zeros = new ConcurrencyRelation(zeros.sure(), truth.possible(), zeros.twice());
              assertExact(net, solve(net, zeros, -1));
            });
  }

  @Test
  void tightAndPlainPackingsAgreeOnAWideNet() {
    StringBuilder text = new StringBuilder("pl a0 (1); pl b (1); tr flip b -> c; tr flop c -> b;");
    for (int i = 0; i < 400; i++) {
      text.append("tr t" + i + " a" + i + " c -> a" + (i + 1) + " c;");
    }
    Net net = Nets.parse(text.toString());
    assertExact(net, solve(net));
    ConcurrencyRelation zeros = BruteForce.relation(net);
    zeros =
        new ConcurrencyRelation(
            ConcurrencyRelation.unknown(403).sure(), zeros.possible(), zeros.twice());
    assertExact(net, solve(net, zeros, -1));
  }

  @Test
  void listsEachMarkingOnce() {
    Stream.concat(RandomNets.bounded(3, 200), RandomNets.unitSafe(4, 100))
        .forEach(
            net -> {
              ReachableMarkings found = markings(net, 2);
              List<Marking> visited = new ArrayList<>();
              found.visit(tokens -> visited.add(Marking.of(tokens)));
              assertThat(Set.copyOf(visited)).as("%s", net).isEqualTo(BruteForce.markings(net));
              assertThat(found.count())
                  .isEqualTo(visited.size())
                  .isEqualTo(Set.copyOf(visited).size());
              assertThat(visited).allMatch(found::contains);
            });
  }

  @Test
  void threadsLoseAndRepeatNothingWhileTablesGrow() {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 70; i++) {
      text.append("pl idle" + i + ";");
    }
    for (int i = 0; i < 17; i++) {
      text.append("pl a# (1); tr up# a# -> b#; tr down# b# -> a#;".replace("#", "" + i));
    }
    ReachableMarkings found = markings(Nets.parse(text.toString()), 4);
    assertThat(found.count()).isEqualTo(1 << 17);
    assertThat(found.contains(Marking.of(new long[104]))).isFalse();
  }

  @Test
  void countersWidenUpToTheLargestLong() {
    Net net = Nets.parse("pl a (2); tr t a -> b*4000000000000000000 c*4000000000000000000");
    long most = 8_000_000_000_000_000_000L;
    assertThat(markings(net, 1).count()).isEqualTo(3);
    assertThat(markings(net, 1).contains(Marking.of(0, most, most))).isTrue();
    Net beyond = Nets.parse("pl a (3); tr t a -> b*4000000000000000000");
    assertThat(ReachableMarkings.of(beyond, 1, Budget.unlimited())).isEmpty();
  }

  @Test
  void falseUnitsLoseNoMarking() {
    Units oneUnit = new Units(new String[] {"u"}, new int[] {-1}, new int[3], true);
    Net net = Nets.parse("pl a (1); tr t a -> b c; tr u b -> c").withUnits(oneUnit);
    assertThat(markings(net, 1).count()).isEqualTo(3);
  }

  @Test
  void aFalseZeroIsAClash() {
    Net net = Nets.parse("pl a (1); tr t a -> b c");
    ConcurrencyRelation given = ConcurrencyRelation.unknown(3);
    given.twice().possible()[0] = 0;
    given.possible().clearPair(1, 2);
    assertThatThrownBy(() -> solve(net, given, -1)).isInstanceOf(ClashException.class);
  }

  @Test
  void stopsAtTheGivenDepthAndThenRefutesNothing() {
    Net net = Nets.parse("pl a (1); tr t a -> b; tr u b -> c; tr v c -> d");
    for (int depth = 0; depth < 4; depth++) {
      ConcurrencyRelation found = solve(net, ConcurrencyRelation.unknown(4), depth);
      assertThat(found.diagonal().live())
          .hasToString("1".repeat(depth + 1) + ".".repeat(3 - depth));
      assertThat(found.get(0, 1)).isEqualTo(Truth.UNKNOWN);
    }
    assertExact(net, solve(net, ConcurrencyRelation.unknown(4), 4));
  }

  @Test
  void givesUpAndHandsTheHeapBackWhenItIsFull() {
    MemoryQuota heap = new MemoryQuota(200_000);
    PackedSearch exploration = new PackedSearch(Nets.parse("tr t -> a"), heap, null, -1);
    Scheduler.run(List.of(new Task("e", 1, exploration::work)), 1, Budget.unlimited(), () -> 1);
    assertThat(exploration.completed()).isEmpty();
    assertThat(heap.reserve(160_000)).isTrue();
  }
}
