package kong.oracle.counting;

import kong.model.bits.Bits;
import kong.oracle.core.SharedRelation;
import kong.oracle.runs.RunsEngine;
import kong.oracle.schedule.TaskContext;

/** Keeps the engines for nets with many tokens from taking any time on a safe net. */
public final class SecondToken {
  /**
   * For this long a task looks for a second token after each pause. Later it looks only when a cell
   * is decided, so that it does not keep a stalled run from ending.
   */
  private static final long ALERT_NANOS = 1_000_000_000;

  private static final long PAUSE_NANOS = 20_000_000;

  private SecondToken() {}

  /**
   * Waits until some place is known to hold two tokens, unless the runs that would show it are
   * switched off. Answers false if the net is safe or the task must stop.
   */
  public static boolean await(SharedRelation shared, TaskContext context) {
    long start = context.clock();
    boolean watched = shared.options().selects(RunsEngine.ENGINE.name());
    while (watched && Bits.isEmpty(shared.twiceSure()) && !shared.isSafe()) {
      boolean alert = context.clock() - start < ALERT_NANOS;
      if (!(alert ? context.restFor(PAUSE_NANOS) : context.awaitChange())) {
        return false;
      }
    }
    return !shared.isSafe();
  }
}
