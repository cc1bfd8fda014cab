package kong.pipeline;

/** The steps of a run, in order. */
public enum Phase {
  /** Tests a unit-safe declaration, then runs start-ups and reductions in turn. */
  REDUCE,
  /** Builds the Token Flow Graph, and carries units and known facts up it. */
  GRAPH,
  /** Solves the residual net, component by component. */
  ORACLE,
  LIFT
}
