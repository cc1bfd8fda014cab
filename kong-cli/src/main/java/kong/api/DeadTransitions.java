package kong.api;

import kong.model.relation.Verdicts;
import kong.pipeline.Analysis;
import kong.questions.TransitionSolver;

/** Which transitions of a net are dead, perhaps partial. */
public final class DeadTransitions extends TableResult {
  private DeadTransitions(Inquiry run, Analysis<Verdicts> live) {
    super(run, live, CellTable.ofLive(live.answer()));
  }

  static DeadTransitions of(Inquiry run) {
    return new DeadTransitions(run, TransitionSolver.analyse(run.net, run.options, run.budget));
  }

  /** {@return whether no reachable marking enables the transition of this index} */
  public Answer dead(int transition) {
    return table().get(0, transition);
  }
}
