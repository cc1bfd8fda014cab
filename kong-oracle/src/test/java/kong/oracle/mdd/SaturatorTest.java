package kong.oracle.mdd;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kong.model.Net;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.model.testing.BruteForce;
import kong.model.testing.Nets;
import kong.model.testing.RandomNets;
import kong.oracle.core.SharedRelation;
import kong.oracle.core.SharedRelations;
import kong.oracle.mdd.order.Hypergraph;
import kong.oracle.mdd.order.Ordering;
import kong.oracle.mdd.order.Variables;
import kong.oracle.schedule.MemoryQuota;
import org.junit.jupiter.api.Test;

class SaturatorTest {
  private static final int SEATS = 10;

  /** Every two seats may be taken, or freed, together: all even subsets are reachable. */
  private static Net evenSubsets() {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < SEATS; i++) {
      text.append("pl free%d (1); pl taken%d;".formatted(i, i));
      for (int j = 0; j < i; j++) {
        text.append("tr in%d_%d free%d free%d -> taken%d taken%d;".formatted(i, j, i, j, i, j));
        text.append("tr out%d_%d taken%d taken%d -> free%d free%d;".formatted(i, j, i, j, i, j));
      }
    }
    return Nets.parse(text.toString());
  }

  /** Half of the seats are taken, and a token may move on to the next seat of the ring. */
  private static Net shuffle() {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < SEATS; i++) {
      text.append("pl free%d (%d); pl taken%d (%d);".formatted(i, i % 2, i, 1 - i % 2));
    }
    for (int i = 0, j = SEATS - 1; i < SEATS; j = i++) {
      text.append("tr t%d taken%d free%d -> free%d taken%d;".formatted(i, i, j, i, j));
    }
    return Nets.parse(text.toString());
  }

  /** With a level per place and all first places low, the diagram is as wide as can be. */
  private static Saturator clumsy(Net net, ResourceUsage ledger, Predicate<Saturator> proceed) {
    int[][] groups = new int[2 * SEATS][];
    for (int k = 0; k < groups.length; k++) {
      groups[k] = new int[] {2 * (k % SEATS) + k / SEATS};
    }
    Encoding encoding = new Encoding(net, groups);
    int[] all = IntStream.range(0, net.transitionCount()).toArray();
    return new Saturator(
        encoding, encoding.events(all, () -> true).orElseThrow(), 1, ledger, proceed);
  }

  private static BigInteger count(DecisionDiagram diagram) {
    return diagram
        .fold(
            (p, tokens) -> BigInteger.ONE,
            BigInteger.ONE,
            BigInteger::add,
            BigInteger::multiply,
            () -> true)
        .orElseThrow();
  }

  @Test
  void everyOrderFindsAllMarkings() {
    Stream.concat(RandomNets.bounded(8, 150), RandomNets.unitSafe(9, 100))
        .forEach(
            net -> {
              SharedRelation shared = SharedRelations.knowing(net, BruteForce.relation(net));
              Variables variables = Variables.of(shared, () -> true);
              int markings = BruteForce.markings(net).size();
              for (Ordering ordering : Ordering.values()) {
                int[] order = ordering.of(variables.graph(), shared, 10_000, () -> true);
                assertThat(order).doesNotHaveDuplicates().hasSize(variables.graph().size());
                Encoding encoding = variables.groups().reordered(order);
                Saturator saturator =
                    new Saturator(
                        encoding,
                        encoding.events(variables.transitions(), () -> true).orElseThrow(),
                        Long.MAX_VALUE,
                        new ResourceUsage(MemoryQuota.available()),
                        running -> true);
                assertThat(saturator.run()).isTrue();
                assertThat(count(saturator.snapshot())).as("%s", net).isEqualTo(markings);
              }
            });
  }

  @Test
  void anOrderThatIsStoppedAtAnyPointIsStillAPermutation() {
    SharedRelation shared = SharedRelations.knowing(shuffle(), BruteForce.relation(shuffle()));
    Hypergraph graph = Variables.of(shared, () -> true).graph();
    for (Ordering ordering : Ordering.values()) {
      for (int polls = 0; polls < 200; polls++) {
        int[] left = {polls};
        assertThat(ordering.of(graph, shared, 10_000, () -> left[0]-- > 0))
            .containsExactlyInAnyOrder(IntStream.range(0, graph.size()).toArray());
      }
    }
  }

  @Test
  void snapshotsHoldOnlyReachableMarkings() {
    Net net = evenSubsets();
    int[] snapshots = {0};
    Predicate<Saturator> check =
        running -> {
          DecisionDiagram found = running.snapshot();
          // With a weight of -1 for each taken seat, only an odd subset counts negatively.
          BigInteger signed =
              found
                  .fold(
                      (p, tokens) -> BigInteger.valueOf(1 - 2 * (p % 2)),
                      BigInteger.ONE,
                      BigInteger::add,
                      BigInteger::multiply,
                      () -> true)
                  .orElseThrow();
          assertThat(signed).isEqualTo(count(found)).isPositive();
          BitMatrix pairs = BitMatrix.empty(net.placeCount());
          DiagramPairs.read(found, (p, row) -> Bits.or(pairs.row(p), row), () -> true);
          for (int seat = 0; seat < SEATS; seat++) {
            assertThat(pairs.get(2 * seat + 1, 2 * seat)).isFalse();
          }
          return ++snapshots[0] < 40;
        };
    assertThat(clumsy(net, new ResourceUsage(MemoryQuota.available()), check).run()).isFalse();
    assertThat(snapshots[0]).isEqualTo(40);
  }

  @Test
  void collectingGarbageFreesMemoryAndLosesNoMarking() {
    ResourceUsage ledger = new ResourceUsage(MemoryQuota.available());
    int[] pauses = {0};
    long[] freed = {0};
    Predicate<Saturator> collect =
        running -> {
          if (++pauses[0] % 2 == 0) {
            long before = ledger.used();
            running.collect(pauses[0] % 8 != 0);
            freed[0] += before - ledger.used();
          }
          return true;
        };
    Saturator saturator = clumsy(shuffle(), ledger, collect);
    assertThat(saturator.run()).isTrue();
    assertThat(freed[0]).isPositive();
    assertThat(count(saturator.snapshot())).isEqualTo(BruteForce.markings(shuffle()).size());
  }

  @Test
  void givesUpAndReturnsItsMemoryWhenTheDiagramDoesNotFit() {
    MemoryQuota heap = new MemoryQuota(50_000);
    try (ResourceUsage ledger = new ResourceUsage(heap)) {
      assertThat(clumsy(evenSubsets(), ledger, running -> true).run()).isFalse();
    }
    assertThat(heap.reserve(40_000)).isTrue();
  }
}
