package kong.oracle.reachability;

import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import kong.model.Budget;
import kong.model.Net;
import kong.model.linear.Invariants;
import kong.model.linear.LinearProgram;
import kong.model.linear.SparseVector;
import kong.oracle.search.Target;

/**
 * A weighted sum of tokens that no transition raises, and that is greater in a target than at
 * first. By Farkas' lemma there is one whenever the state equation has no rational solution. To
 * refute a covering target, the weights must not be negative.
 */
public final class FarkasCertificate {
  /** The vector entries that an elimination may read. More finds more flows, and takes longer. */
  private static final long WORK = 2_000_000;

  /** The places times transitions, and the time, up to which the solver is worth waiting for. */
  private static final long MOST_ENTRIES = 500_000;

  static final Duration SOLVER_TIME = Duration.ofSeconds(2);

  private FarkasCertificate() {}

  /** The weights of a certificate, if one is found. */
  public static Optional<SparseVector> find(Net net, Target target, Budget budget) {
    return amongFlows(net, target, budget).or(() -> bySolver(net, target, budget));
  }

  /** Looks among the flows or semiflows that a bounded elimination finds. */
  static Optional<SparseVector> amongFlows(Net net, Target target, Budget budget) {
    try {
      Invariants invariants =
          target.exact()
              ? Invariants.flows(net, WORK, budget)
              : Invariants.semiflows(net, WORK, budget);
      return invariants.vectors().stream()
          .filter(
              y ->
                  target.exact()
                      ? y.dot(target.tokens()) != y.dot(net.initial())
                      : y.dot(target.tokens()) > y.dot(net.initial()))
          .min(Comparator.comparingInt(SparseVector::size));
    } catch (ArithmeticException tooManyTokens) {
      return Optional.empty();
    }
  }

  /** Solves for one, if the net is small enough. Signed weights are a difference of two. */
  static Optional<SparseVector> bySolver(Net net, Target target, Budget budget) {
    int places = net.placeCount();
    if ((long) places * net.transitionCount() > MOST_ENTRIES) {
      return Optional.empty();
    }
    int copies = target.exact() ? 2 : 1;
    try {
      LinearProgram program = new LinearProgram(copies * places);
      for (int t = 0; t < net.transitionCount(); t++) {
        SparseVector effect = SparseVector.effect(net, t);
        program.atMost(
            signed(IntStream.range(0, places).mapToLong(effect::get).toArray(), copies), 0);
      }
      long[] gain = target.tokens().toArray();
      Arrays.setAll(gain, p -> gain[p] - net.initial().tokens(p));
      program.atLeast(signed(gain, copies), 1);
      long[] cost = new long[copies * places];
      Arrays.fill(cost, 1);
      return program
          .minimise(SparseVector.of(cost), budget.atMost(SOLVER_TIME))
          .map(point -> weights(point.numerators(), places));
    } catch (ArithmeticException tooManyTokens) {
      return Optional.empty();
    }
  }

  private static SparseVector signed(long[] values, int copies) {
    long[] row = Arrays.copyOf(values, copies * values.length);
    for (int i = values.length; i < row.length; i++) {
      row[i] = -values[i - values.length];
    }
    return SparseVector.of(row);
  }

  private static SparseVector weights(long[] solution, int places) {
    long[] weights = Arrays.copyOf(solution, places);
    for (int i = places; i < solution.length; i++) {
      weights[i - places] -= solution[i];
    }
    return SparseVector.of(weights);
  }
}
