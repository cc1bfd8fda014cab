package kong.pipeline;

/** The steps of a run, in order. */
public enum Phase {
  /** The run tests a unit-safe declaration, then fires start-ups and applies rules in turn. */
  REDUCE,
  /** It builds the Token Flow Graph, and projects the units and known facts to the roots. */
  GRAPH,
  /** It solves the residual net, component by component. */
  ORACLE,
  /** It lifts the result to the user's net. */
  LIFT
}
