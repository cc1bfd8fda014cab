package kong.pipeline;

import java.util.List;
import kong.model.Budget;
import kong.model.Net;
import kong.model.relation.ConcurrencyRelation;
import kong.oracle.core.OracleOptions;
import kong.oracle.schedule.Contribution;

/** An answer in the making, a matrix or a vector, that the components of a net can fill apart. */
interface Problem {
  /** Whether there is room to copy out a component of this many places. */
  boolean canSplit(int places);

  /** Runs the oracle, in place. */
  List<Contribution> solve(Net net, OracleOptions options, Budget budget);

  /** Runs the oracle on a copy of one component's share, and takes over what it finds. */
  Outcome solvePart(Net part, int[] places, OracleOptions options, Budget budget);

  /** Takes over the relation of one component. */
  void absorb(int[] places, ConcurrencyRelation relation);

  /** Fills in the cells between components, and checks the whole for a clash. */
  void join(Net net, List<int[]> components);

  /** What one call of the oracle did for a component. */
  record Outcome(List<Contribution> contributions, boolean solved) {}
}
