package kong.pipeline;

/** Watches a run, on the thread that started it. */
public interface PipelineListener {
  /** The listener that ignores everything. */
  PipelineListener NONE = new PipelineListener() {};

  /**
   * A phase begins, with share 0; or the oracle has decided this share of the residual cells; or
   * the answer is complete, with share 1.
   */
  default void progress(Phase phase, double share) {}

  /** The residual net and the graph are ready, and the oracle has not started. */
  default void reduced(ReducedNet reduced) {}
}
