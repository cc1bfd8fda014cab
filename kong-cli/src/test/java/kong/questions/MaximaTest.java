package kong.questions;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.Net;
import kong.model.NetBuilder;
import kong.model.TokenSum;
import kong.model.io.SumFormat;
import kong.model.linear.Congruences;
import kong.model.relation.Truth;
import kong.model.testing.BruteForce;
import kong.model.testing.Nets;
import kong.model.testing.RandomNets;
import kong.oracle.bound.Maximiser;
import kong.oracle.bound.ValueRange;
import kong.oracle.core.OracleOptions;
import kong.oracle.search.Sequences;
import kong.pipeline.PipelineOptions;
import kong.pipeline.ReducedNet;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class MaximaTest {
  private static final long OMEGA = Long.MAX_VALUE;
  private static final BigInteger MOST = BigInteger.valueOf(Long.MAX_VALUE);

  private final SplittableRandom random = new SplittableRandom(14);

  private static List<Maximum> solve(Net net, boolean reduce, List<TokenSum> sums, String... only) {
    OracleOptions options = OracleOptions.standard().withEngines(only);
    PipelineOptions pipeline = PipelineOptions.standard().withReduce(reduce).withOracle(options);
    ReducedNet reduced = ReducedNet.of(net, pipeline, Budget.unlimited());
    return Maxima.of(reduced, sums, pipeline, Budget.unlimited());
  }

  private static List<ValueRange> ranges(String net, String... sums) {
    Net parsed = Nets.parse(net);
    return solve(parsed, true, Stream.of(sums).map(new SumFormat(parsed)::parse).toList()).stream()
        .map(Maximum::range)
        .toList();
  }

  /** Each place, and random sums with and without a limit. */
  private List<TokenSum> sums(Net net) {
    List<TokenSum> sums = new ArrayList<>();
    for (int p = 0; p < net.placeCount(); p++) {
      sums.add(new TokenSum(Arcs.of(p), null));
    }
    for (int i = 0; i < 4; i++) {
      Arcs terms = Arcs.of(random.ints(1 + random.nextInt(5), 0, net.placeCount()).toArray());
      sums.add(new TokenSum(terms, i < 2 ? null : BigInteger.valueOf(random.nextInt(-1, 6))));
    }
    return sums;
  }

  /** The greatest value in some markings, or null if a term holds ω in one. */
  private static @Nullable BigInteger greatest(Arcs terms, Set<Marking> markings) {
    if (markings.stream()
        .anyMatch(m -> IntStream.of(terms.nodes()).anyMatch(p -> m.tokens(p) == OMEGA))) {
      return null;
    }
    return markings.stream()
        .map(m -> TokenSum.value(terms, m))
        .reduce(BigInteger.ZERO, BigInteger::max);
  }

  private static void check(Net net, Maximum found, Set<Marking> markings) {
    BigInteger truth = greatest(found.sum().terms(), markings);
    checkSound(found.range(), truth);
    assertThat(found.isDecided()).as("%s in %s", found, net).isTrue();
    if (found.holds() == Truth.NO) {
      Marking end = Sequences.replay(net, Objects.requireNonNull(found.sequence()));
      assertThat(TokenSum.value(found.sum().terms(), end)).isGreaterThan(found.sum().limit());
    }
  }

  private static void checkSound(ValueRange range, @Nullable BigInteger truth) {
    if (truth == null) {
      assertThat(range.high()).isNull();
    } else {
      assertThat(range.unbounded()).isFalse();
      assertThat(truth).isBetween(range.low(), Objects.requireNonNullElse(range.high(), truth));
    }
  }

  @Test
  void boundedNetsAgreeWithTheirMarkings() {
    for (Net net : Stream.concat(RandomNets.bounded(1, 120), RandomNets.unitSafe(2, 20)).toList()) {
      Set<Marking> markings = BruteForce.markings(net);
      solve(net, random.nextInt(3) > 0, sums(net)).forEach(found -> check(net, found, markings));
    }
  }

  @Test
  void eachEngineIsEnoughAlone() {
    for (Net net : RandomNets.bounded(3, 15).toList()) {
      Set<Marking> markings = BruteForce.markings(net);
      for (String engine : List.of("explorer", "saturation", "backward")) {
        solve(net, false, sums(net), engine).forEach(found -> check(net, found, markings));
      }
    }
  }

  @Test
  void anyNetAgreesWithItsKarpMillerTree() {
    int unbounded = 0;
    for (Net net : RandomNets.any(4, 150).toList()) {
      Set<Marking> tree = new HashSet<>();
      if (grow(net, net.initial().toArray(), new ArrayList<>(), tree)) {
        for (Maximum found : solve(net, random.nextBoolean(), sums(net))) {
          check(net, found, tree);
          unbounded += found.range().unbounded() ? 1 : 0;
        }
      }
    }
    assertThat(unbounded).isGreaterThan(100);
  }

  /** Builds a Karp-Miller tree, and answers false if it grows too large. */
  private static boolean grow(Net net, long[] tokens, List<long[]> path, Set<Marking> tree) {
    for (long[] earlier : path) {
      if (IntStream.range(0, tokens.length).allMatch(p -> earlier[p] <= tokens[p])) {
        Arrays.setAll(tokens, p -> earlier[p] < tokens[p] ? OMEGA : tokens[p]);
      }
    }
    if (!tree.add(Marking.of(tokens))) {
      return true;
    }
    path.add(tokens);
    boolean small = tree.size() < 400;
    for (int t = 0; small && t < net.transitionCount(); t++) {
      Arcs pre = net.pre(t);
      Arcs post = net.post(t);
      long[] next = new long[tokens.length];
      Arrays.setAll(
          next, p -> tokens[p] == OMEGA ? OMEGA : tokens[p] - pre.weightOf(p) + post.weightOf(p));
      small = !pre.isCoveredBy(tokens) || grow(net, next, path, tree);
    }
    path.remove(path.size() - 1);
    return small;
  }

  /** Small nets end in the first round, so this calls the methods of the later ones directly. */
  @Test
  void laterRoundsAgreeWithTheMarkings() {
    OracleOptions options = OracleOptions.standard();
    int narrowed = 0;
    for (Net net : RandomNets.bounded(8, 40).toList()) {
      List<TokenSum> all = sums(net);
      List<TokenSum> sums = all.subList(net.placeCount() - 1, net.placeCount() + 2);
      Maximiser smaller = new Maximiser(net, sums);
      boolean solved = Narrowing.solve(smaller, net, options, Budget.unlimited());
      narrowed += solved ? 1 : 0;
      assertThat(smaller.isOpen() && solved).isFalse();
      Maximiser byCells = new Maximiser(net, sums);
      byCells.consultOracle(() -> false, options, Budget.of(Duration.ofMillis(20)));
      for (int i = 0; i < sums.size(); i++) {
        BigInteger truth = greatest(sums.get(i).terms(), BruteForce.markings(net));
        checkSound(smaller.range(i), truth);
        checkSound(byCells.range(i), truth);
      }
    }
    assertThat(narrowed).isGreaterThan(2);
  }

  @Test
  void aSpentBudgetLeavesSoundRanges() {
    Budget spent = Budget.of(Duration.ZERO);
    for (Net net : RandomNets.bounded(5, 30).toList()) {
      ReducedNet reduced = ReducedNet.of(net, PipelineOptions.standard(), spent);
      for (Maximum found : Maxima.of(reduced, sums(net), PipelineOptions.standard(), spent)) {
        checkSound(found.range(), greatest(found.sum().terms(), BruteForce.markings(net)));
      }
    }
  }

  /** With all tokens and weights multiplied by one factor, the markings are multiplied by it. */
  @Test
  void countsNearTheLargestLongAreExact() {
    for (Net net : RandomNets.bounded(6, 40).toList()) {
      Set<Marking> markings = BruteForce.markings(net);
      long most = markings.stream().flatMapToLong(m -> Arrays.stream(m.toArray())).max().orElse(0);
      long factor = (Long.MAX_VALUE - 2) / Math.max(most, 4);
      NetBuilder scaled = new NetBuilder("scaled");
      for (int p = 0; p < net.placeCount(); p++) {
        scaled.place(net.place(p), factor * net.initial().tokens(p));
      }
      for (int t = 0; t < net.transitionCount(); t++) {
        if (markings.stream().anyMatch(covers(net.pre(t)))) {
          scaled.transition(
              net.transition(t), times(net.pre(t), factor), times(net.post(t), factor));
        }
      }
      List<TokenSum> sums = sums(net).stream().filter(sum -> sum.limit() == null).toList();
      for (Maximum found : solve(scaled.build(), random.nextBoolean(), sums)) {
        BigInteger small = Objects.requireNonNull(greatest(found.sum().terms(), markings));
        assertThat(found.range())
            .isEqualTo(ValueRange.exactly(small.multiply(BigInteger.valueOf(factor))));
      }
    }
  }

  private static Predicate<Marking> covers(Arcs arcs) {
    return marking -> marking.covers(arcs);
  }

  private static Arcs times(Arcs arcs, long factor) {
    return Arcs.of(
        arcs.nodes(),
        IntStream.range(0, arcs.size()).mapToLong(i -> arcs.weight(i) * factor).toArray());
  }

  @Test
  void sumsMayExceedALong() {
    String net = "pl s (%d); tr f s -> p q; tr u p -> x; tr v q -> y; tr j x y -> s";
    assertThat(ranges(net.formatted(MOST), "x", "p + y + s", MOST + "*x + " + MOST + "*y"))
        .containsExactly(
            ValueRange.exactly(MOST),
            ValueRange.exactly(MOST.shiftLeft(1)),
            ValueRange.exactly(MOST.multiply(MOST).shiftLeft(1)));
  }

  @Test
  void aFullPlaceIsBoundedInANetThatDoesNotReduce() {
    String net = "pl a (%d); tr t a*2 -> b; tr u b -> c*2; tr v c*2 -> a*2".formatted(MOST);
    assertThat(ranges(net, "a", "b", "a + c", "3*a + 6*b"))
        .containsExactly(
            ValueRange.exactly(MOST),
            ValueRange.exactly(MOST.shiftRight(1)),
            ValueRange.exactly(MOST),
            ValueRange.exactly(MOST.multiply(BigInteger.valueOf(3))));
  }

  @Test
  void everyFloorOfACongruenceHolds() {
    int floors = 0;
    for (Net net : RandomNets.bounded(7, 200).toList()) {
      for (Congruences.Floor floor : Congruences.floors(net)) {
        floors++;
        assertThat(BruteForce.markings(net))
            .allMatch(marking -> TokenSum.value(floor.sum(), marking).longValue() >= floor.least());
      }
    }
    assertThat(floors).isGreaterThan(100);
  }

  @Test
  void parityKeepsATokenBack() {
    // The sum of a and b stays odd, so c never gets the last token.
    String net = "pl a (1000000001); tr t a -> b; tr u b -> a; tr v a b -> c*2; tr w c*2 -> a b";
    Net parsed = Nets.parse(net);
    assertThat(solve(parsed, false, List.of(new SumFormat(parsed).parse("c"))).get(0).range())
        .isEqualTo(ValueRange.exactly(BigInteger.valueOf(1000000000)));
  }

  @Test
  void manyTokensTakeNoManySteps() {
    String net = "pl a (1000000000000); pl b (999999999999); tr t a*3 b*2 -> c; tr u c -> a*3 b*2";
    assertThat(ranges(net, "c", "7*c + b"))
        .containsExactly(
            ValueRange.exactly(BigInteger.valueOf(333333333333L)),
            ValueRange.exactly(BigInteger.valueOf(2666666666664L)));
  }
}
