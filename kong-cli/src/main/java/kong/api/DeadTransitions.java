package kong.api;

import kong.extended.ExtendedTables;
import kong.model.relation.Verdicts;
import kong.pipeline.Analysis;
import kong.questions.TransitionSolver;

/** Which transitions of a net are dead, perhaps partial. */
public final class DeadTransitions extends TableResult {
  private DeadTransitions(Inquiry run, Analysis<Verdicts> live) {
    super(run, live, CellTable.ofLive(live.answer()));
  }

  static DeadTransitions of(Inquiry run) {
    return new DeadTransitions(
        run,
        run.either(
            () -> TransitionSolver.analyse(run.net, run.options, run.budget),
            extended -> new ExtendedTables(extended).liveTransitions()));
  }

  /** {@return whether no reachable marking enables the transition of this index} */
  public Answer dead(int transition) {
    return table().get(0, transition);
  }
}
