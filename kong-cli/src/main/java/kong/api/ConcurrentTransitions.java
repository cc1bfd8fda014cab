package kong.api;

import kong.model.relation.ConcurrencyRelation;
import kong.pipeline.Analysis;
import kong.transitions.TransitionRelation;

/** The concurrency relation on the transitions of a net, perhaps partial. */
public final class ConcurrentTransitions extends TableResult {
  private ConcurrentTransitions(Inquiry run, Analysis<ConcurrencyRelation> analysis) {
    super(run, analysis, new CellTable(analysis.answer(), analysis.open()));
  }

  static ConcurrentTransitions of(Inquiry run) {
    return new ConcurrentTransitions(run, TransitionRelation.of(run.net, run.options, run.budget));
  }

  /**
   * Tells whether a reachable marking holds the inputs of both transitions at once, which are given
   * by their indices in {@link PetriNet#transitions}. A place that they share needs tokens for
   * each. A transition is concurrent with itself unless it is dead.
   */
  public Answer concurrent(int transition, int other) {
    return table().get(transition, other);
  }
}
