package kong.questions;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Components;
import kong.model.Marking;
import kong.model.TokenSum;
import kong.oracle.bound.Maximiser;
import kong.oracle.bound.ValueRange;
import kong.pipeline.Layer;
import kong.pipeline.ReducedNet;
import kong.tfg.lift.SumProjection;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Sums of the user's net, carried to the unconnected parts of the residual net. The greatest value
 * of a sum is a constant plus those of its shares in the parts, unless a start-up passes a greater
 * one. Sums that come to have the same share, up to a factor, are solved once.
 */
final class ResidualSums {
  /** A multiple of the sum with this number in a part. */
  private record Share(int part, int number, long factor) {
    /** A share of which nothing is known, as no solver has its part. */
    static final Share UNSOLVED = new Share(-1, 0, 1);
  }

  /**
   * A sum on its way up the layers.
   *
   * @param early its greatest value in the markings that start-ups have passed
   */
  private record Carried(Arcs terms, BigInteger constant, BigInteger early) {}

  private final List<Components.Part> parts;
  private final int[] partOf;
  private final int[] numberInPart;
  private final List<Map<TokenSum, Integer>> asked = new ArrayList<>();
  private final List<Carried> carried = new ArrayList<>();
  private final List<List<Share>> shares = new ArrayList<>();
  private final IntObjectHashMap<Maximiser> solvers = new IntObjectHashMap<>();
  private final List<TokenSum> sums;
  private final List<ValueRange> known;

  /**
   * Carries as many of the sums as the budget allows.
   *
   * @param known what is known of each sum already
   * @throws ArithmeticException if a weight grows beyond a {@code long}
   */
  ResidualSums(ReducedNet reduced, List<TokenSum> sums, List<ValueRange> known, Budget budget) {
    this.sums = sums;
    this.known = known;
    parts = Components.of(reduced.residual());
    partOf = new int[reduced.residual().placeCount()];
    numberInPart = new int[partOf.length];
    for (int k = 0; k < parts.size(); k++) {
      asked.add(new LinkedHashMap<>());
      int[] places = parts.get(k).places();
      for (int i = 0; i < places.length; i++) {
        partOf[places[i]] = k;
        numberInPart[places[i]] = i;
      }
    }
    List<SumProjection> projections =
        reduced.layers().stream().map(layer -> new SumProjection(layer.graph())).toList();
    for (int i = 0; i < sums.size() && !budget.isSpent(); i++) {
      Carried sum = new Carried(sums.get(i).terms(), BigInteger.ZERO, BigInteger.ZERO);
      for (int depth = 0; depth < projections.size(); depth++) {
        sum = carry(sum, reduced.layers().get(depth), projections.get(depth));
      }
      carried.add(sum);
      shares.add(split(sum, sums.get(i).limit()));
    }
    for (int k = 0; k < parts.size() && !budget.isSpent(); k++) {
      if (!asked.get(k).isEmpty()) {
        solvers.put(k, new Maximiser(parts.get(k).net(), List.copyOf(asked.get(k).keySet())));
      }
    }
  }

  private static Carried carry(Carried sum, Layer layer, SumProjection projection) {
    BigInteger early = sum.early;
    for (Marking marking : layer.passed()) {
      early = early.max(sum.constant.add(TokenSum.value(sum.terms, marking)));
    }
    SumProjection.Projected projected = projection.project(sum.terms);
    return new Carried(projected.terms(), sum.constant.add(projected.constant()), early);
  }

  /** A constraint that lies in one part hands its limit on. Any other needs the greatest values. */
  private List<Share> split(Carried sum, @Nullable BigInteger limit) {
    if (limit != null && limit.compareTo(sum.early.max(sum.constant)) < 0) {
      // The constraint is violated already, so the parts need no work.
      return List.of(Share.UNSOLVED);
    }
    Map<Integer, IntArrayList> byPart = new TreeMap<>();
    for (int p : sum.terms.nodes()) {
      byPart.computeIfAbsent(partOf[p], k -> new IntArrayList()).add(p);
    }
    List<Share> split = new ArrayList<>();
    byPart.forEach(
        (part, members) -> {
          int[] places = members.toArray();
          long[] weights = Arrays.stream(places).mapToLong(sum.terms::weightOf).toArray();
          long factor = Arrays.stream(weights).reduce(0, ArithmeticUtils::gcd);
          Arrays.setAll(weights, i -> weights[i] / factor);
          Arrays.setAll(places, i -> numberInPart[places[i]]);
          BigInteger own =
              limit == null || byPart.size() > 1
                  ? null
                  : limit.subtract(sum.constant).divide(BigInteger.valueOf(factor));
          Map<TokenSum, Integer> numbers = asked.get(part);
          TokenSum share = new TokenSum(Arcs.of(places, weights), own);
          split.add(new Share(part, numbers.computeIfAbsent(share, s -> numbers.size()), factor));
        });
    return split;
  }

  /** What is known of the user's sum with this number. */
  ValueRange range(int number) {
    if (number >= carried.size()) {
      return known.get(number);
    }
    ValueRange range = ValueRange.exactly(carried.get(number).constant);
    for (Share share : shares.get(number)) {
      Maximiser solver = solvers.get(share.part);
      range =
          range.plus(
              share.factor,
              solver == null ? ValueRange.atLeast(BigInteger.ZERO) : solver.range(share.number));
    }
    return range.including(carried.get(number).early).and(known.get(number));
  }

  boolean isOpen(int number) {
    return !range(number).answers(sums.get(number).limit());
  }

  /** The solvers that have work to do for some open sum. */
  List<Maximiser> openSolvers() {
    return IntStream.range(0, shares.size())
        .filter(this::isOpen)
        .flatMap(number -> shares.get(number).stream().mapToInt(Share::part))
        .distinct()
        .mapToObj(solvers::get)
        .filter(solver -> solver != null && solver.isOpen())
        .toList();
  }
}
