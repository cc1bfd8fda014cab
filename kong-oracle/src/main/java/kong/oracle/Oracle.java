package kong.oracle;

import java.util.List;
import kong.model.Budget;
import kong.model.Net;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Diagonal;
import kong.oracle.core.Engine;
import kong.oracle.core.OracleOptions;
import kong.oracle.core.Question;
import kong.oracle.core.SharedRelation;
import kong.oracle.schedule.Contribution;

/**
 * Decides the concurrency relation of a net with a portfolio of engines.
 *
 * <p>Results are written in place and are sound whenever a call ends, by an {@link
 * OutOfMemoryError} too. What they hold at first is taken on trust, and so are the net's units if
 * it declares them safe; {@link kong.model.relation.ClashException} reports a marking that refutes
 * either.
 */
public final class Oracle {
  private Oracle() {}

  /** The names of the engines. */
  public static List<String> engines() {
    return Engines.all().stream().map(Engine::name).toList();
  }

  /**
   * Works until every cell of the matrix is decided, and {@code twice} for the places in {@code
   * twiceWanted}; or the budget is spent; or no engine can make progress.
   */
  public static List<Contribution> concurrent(
      Net net,
      ConcurrencyRelation relation,
      long[] twiceWanted,
      OracleOptions options,
      Budget budget) {
    return Portfolio.solve(
        new SharedRelation(net, relation, new Question(true, twiceWanted), options), budget);
  }

  /** Decides which places are dead. Needs a matrix only for hard places, and only if one fits. */
  public static List<Contribution> dead(
      Net net, Diagonal diagonal, OracleOptions options, Budget budget) {
    return DeadPlaceSearch.solve(net, diagonal, options, budget);
  }
}
