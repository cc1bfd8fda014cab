package kong.oracle.guided;

import kong.oracle.core.Engine;
import kong.oracle.runs.EpisodeLoop.Tactic;
import kong.oracle.runs.RunsEngine;

/** Finds 1s by runs that follow a relaxed plan toward the places of an open cell. */
public final class GuidedEngine {
  public static final Engine ENGINE =
      RunsEngine.using("guided", Tactic.PLAN_ROW, Tactic.PLAN_IN_TURN, Tactic.PLAN_BOTH);

  private GuidedEngine() {}
}
