package kong.oracle.runs;

import java.util.SplittableRandom;
import kong.oracle.core.Engine;
import kong.oracle.core.Engine.Gives;
import kong.oracle.core.SharedRelation;
import kong.oracle.runs.EpisodeLoop.Tactic;
import kong.oracle.schedule.TaskContext;

/**
 * Finds 1s by random runs that are read as partial orders. A run may restart from a marking that
 * showed a new pair, and may hold a token still in a place that has open cells.
 */
public final class RunsEngine {
  public static final Engine ENGINE =
      using("runs", Tactic.RANDOM, Tactic.HOLD_MANY, Tactic.HOLD_ONE, Tactic.REVISIT);

  private RunsEngine() {}

  /** An engine whose runs choose among some tactics. */
  public static Engine using(String name, Tactic... tactics) {
    return Engine.perThread(
        name,
        Gives.ONES,
        (shared, context, random, number) -> run(shared, context, random, tactics));
  }

  private static void run(
      SharedRelation shared, TaskContext context, SplittableRandom random, Tactic[] tactics) {
    long bytes = PartialOrder.bytes(shared.net());
    shared.heap().with(bytes, () -> new EpisodeLoop(shared, context, random).run(tactics));
  }
}
