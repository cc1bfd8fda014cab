package kong.model.linear;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import kong.model.Budget;
import org.apache.commons.math3.fraction.BigFraction;
import org.eclipse.collections.impl.list.mutable.FastList;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/**
 * Linear constraints on non-negative rational variables.
 *
 * <p>ojAlgo solves them in floating point; its answer is rounded to nearby fractions and returned
 * only if these meet every constraint exactly. So a solution is a proof, and the lack of one proves
 * nothing: to refute a system, solve for the certificate that Farkas' lemma promises. The first
 * solve in a JVM takes about a quarter of a second.
 */
public final class LinearProgram {
  private static final double TOLERANCE = 1e-7;
  private static final double LARGEST = 1e9;
  private static final int PIVOTS_PER_LINE = 20;

  static {
    // Otherwise ojAlgo writes a notice about hardware profiles to standard output.
    System.setProperty("shut.up.ojAlgo", "true");
  }

  private final int variables;
  private final List<Constraint> constraints = new FastList<>();

  private record Constraint(SparseVector terms, long bound, boolean atLeast, boolean atMost) {
    boolean holds(BigFraction[] point) {
      BigFraction sum = BigFraction.ZERO;
      for (int i = 0; i < terms.size(); i++) {
        if (point[terms.index(i)].getNumerator().signum() != 0) {
          sum = sum.add(point[terms.index(i)].multiply(terms.value(i)));
        }
      }
      int sign = sum.subtract(bound).getNumerator().signum();
      return !(atLeast && sign < 0) && !(atMost && sign > 0);
    }
  }

  public LinearProgram(int variables) {
    this.variables = variables;
  }

  public void atLeast(SparseVector terms, long bound) {
    constraints.add(new Constraint(terms, bound, true, false));
  }

  public void atMost(SparseVector terms, long bound) {
    constraints.add(new Constraint(terms, bound, false, true));
  }

  public void exactly(SparseVector terms, long bound) {
    constraints.add(new Constraint(terms, bound, true, true));
  }

  /**
   * An exact solution, which the solver held to have the least cost. A solve that has begun heeds
   * the deadline and a bound on its pivots, but no cancellation.
   */
  public Optional<BigFraction[]> minimise(SparseVector cost, Budget budget) {
    if (budget.isSpent()) {
      return Optional.empty();
    }
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    model.options.time_abort = 1 + budget.remainingNanos() / 1_000_000;
    model.options.iterations_abort = PIVOTS_PER_LINE * (variables + constraints.size());
    for (int v = 0; v < variables; v++) {
      model.addVariable().lower(0).weight(cost.get(v));
    }
    for (Constraint constraint : constraints) {
      if (constraint.terms().size() > 0) {
        Expression expression = model.addExpression();
        for (int i = 0; i < constraint.terms().size(); i++) {
          expression.set(constraint.terms().index(i), constraint.terms().value(i));
        }
        BigDecimal bound = BigDecimal.valueOf(constraint.bound());
        expression.lower(constraint.atLeast() ? bound : null);
        expression.upper(constraint.atMost() ? bound : null);
      }
    }
    Optimisation.Result result = model.minimise();
    return result.getState().isFeasible() ? confirm(result) : Optional.empty();
  }

  private Optional<BigFraction[]> confirm(Optimisation.Result result) {
    BigFraction[] point = new BigFraction[variables];
    for (int v = 0; v < variables; v++) {
      double value = result.doubleValue(v);
      if (Double.isNaN(value) || value > LARGEST) {
        return Optional.empty();
      }
      point[v] = value < TOLERANCE ? BigFraction.ZERO : nearest(value);
    }
    return constraints.stream().allMatch(constraint -> constraint.holds(point))
        ? Optional.of(point)
        : Optional.empty();
  }

  /** The first convergent of the value's continued fraction that lies within the tolerance. */
  private static BigFraction nearest(double value) {
    long[] before = {1, 0};
    long[] now = {(long) value, 1};
    for (double rest = value; Math.abs(value - now[0] / (double) now[1]) > TOLERANCE; ) {
      rest = 1 / (rest - Math.floor(rest));
      long whole = (long) rest;
      long[] next = {whole * now[0] + before[0], whole * now[1] + before[1]};
      if (next[1] <= 0 || next[1] > LARGEST) {
        break;
      }
      before = now;
      now = next;
    }
    return new BigFraction(now[0], now[1]);
  }
}
