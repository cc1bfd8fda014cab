package kong.model.linear;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import kong.model.Budget;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/**
 * Linear constraints on non-negative rational variables.
 *
 * <p>ojAlgo solves them in floating point; its answer is returned only if, as a {@link
 * RationalVector}, it meets every constraint exactly. So a solution is a proof, and the lack of one
 * proves nothing: to refute a system, solve for the certificate that Farkas' lemma promises. The
 * first solve in a JVM takes about a quarter of a second.
 */
public final class LinearProgram {
  /**
   * How far rounding may move a value. More forgives the solver more, and loses small fractions.
   */
  private static final double TOLERANCE = 1e-7;

  /** The most pivots per variable and constraint. More solves harder programs, and fails later. */
  private static final int PIVOTS_PER_LINE = 20;

  static {
    // Otherwise ojAlgo writes a notice about hardware profiles to standard output.
    System.setProperty("shut.up.ojAlgo", "true");
  }

  private final int variables;
  private final List<Constraint> constraints = new ArrayList<>();

  private record Constraint(SparseVector terms, long bound, boolean atLeast) {
    boolean holds(RationalVector point) {
      int sign = point.compare(terms, bound);
      return atLeast ? sign >= 0 : sign <= 0;
    }
  }

  public LinearProgram(int variables) {
    this.variables = variables;
  }

  public void atLeast(SparseVector terms, long bound) {
    constraints.add(new Constraint(terms, bound, true));
  }

  public void atMost(SparseVector terms, long bound) {
    constraints.add(new Constraint(terms, bound, false));
  }

  /**
   * An exact solution, which the solver held to have the least cost. A solve that has begun heeds
   * the deadline and a bound on its pivots, but no cancellation.
   */
  public Optional<RationalVector> minimise(SparseVector cost, Budget budget) {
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
        expression.upper(constraint.atLeast() ? null : bound);
      }
    }
    Optimisation.Result result = model.minimise();
    return result.getState().isFeasible() ? confirm(result) : Optional.empty();
  }

  private Optional<RationalVector> confirm(Optimisation.Result result) {
    try {
      return Optional.of(RationalVector.round(result.toRawCopy1D(), TOLERANCE))
          .filter(point -> constraints.stream().allMatch(constraint -> constraint.holds(point)));
    } catch (ArithmeticException tooLarge) {
      return Optional.empty();
    }
  }
}
