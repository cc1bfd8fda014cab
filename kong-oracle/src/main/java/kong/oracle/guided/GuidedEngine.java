package kong.oracle.guided;

import kong.oracle.core.Engine;
import kong.oracle.runs.Runner.Tactic;
import kong.oracle.runs.RunsEngine;

/** Finds 1s by runs that follow a relaxed plan toward the places of an open cell. */
public final class GuidedEngine {
  public static final Engine ENGINE =
      RunsEngine.using("guided", Tactic.SWEEP, Tactic.SEQUENCE, Tactic.TOGETHER);

  private GuidedEngine() {}
}
