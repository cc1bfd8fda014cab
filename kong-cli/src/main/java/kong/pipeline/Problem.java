package kong.pipeline;

import java.util.List;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Components;
import kong.model.Net;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.PartialResult;
import kong.oracle.Contribution;
import kong.oracle.core.OracleOptions;
import org.jspecify.annotations.Nullable;

/**
 * The steps in which finding concurrent places differs from finding dead places. In all of them,
 * {@code roots} is the result for the residual net, whose places are the roots of the graph.
 */
interface Problem<T extends PartialResult<T>> {
  /** What the initial marking, the units and an earlier result say about the residual net. */
  T start(@Nullable T known);

  /** The residual places of which the lift must know whether they can hold two tokens. */
  long[] twiceWanted();

  /** Adds an outside oracle's answer to the roots. */
  void ask(OutsideOracle outside, T roots, Budget budget);

  /** Runs Kong's oracle on the residual net or on one of its components, in place. */
  List<Contribution> solve(Net net, T result, long[] twice, OracleOptions options, Budget budget);

  /** The places that have an open cell, as a new set. */
  long[] openPlaces(T result);

  /** Answers false only if the result shows that no reachable marking has these tokens. */
  boolean mayBeCovered(T result, Arcs tokens);

  /** The same problem for another net. */
  Problem<T> on(ReducedNet other);

  /** The part of a relation that this problem asks for. */
  T restrict(ConcurrencyRelation relation);

  /** Whether the heap has room to copy out the result of a component of so many places. */
  default boolean canSplit(int places) {
    return true;
  }

  /** Fills in the cells between the components, and checks the whole for a clash. */
  void join(T roots, List<Components.Part> components);

  /** An estimate of how long {@link #lift} takes. */
  default long liftNanos() {
    return 0;
  }

  /** The result for the user's net. */
  T lift(T roots);
}
