package kong.oracle.schedule;

import java.util.function.BooleanSupplier;

/**
 * A task's handle on the scheduler. Every task has a thread of its own and is written as a plain
 * loop or recursion; the {@link Scheduler} suspends it inside these calls while others run. Never
 * call them while holding a lock that another task needs.
 */
public interface TaskContext {
  /**
   * Lets other tasks run if it is their turn. Call it every millisecond; it is one volatile read.
   *
   * @return false when the task must report what it has and return
   */
  boolean proceed();

  /** Gives up the core for a few milliseconds. Answers as {@link #proceed} does. */
  boolean rest();

  /** Rests for at least this long. */
  default boolean restFor(long nanos) {
    for (long since = clock(); clock() - since < nanos; ) {
      if (!rest()) {
        return false;
      }
    }
    return proceed();
  }

  /**
   * Sleeps until the number of open cells has changed since this task last woke.
   *
   * @return false when the task must return, also because no other task is left to change anything
   */
  boolean awaitChange();

  /** The wall clock, in nanoseconds, by which rests are measured. */
  default long clock() {
    return System.nanoTime();
  }

  /**
   * Adds a task to the run. Without a scheduler it runs at once, on this thread.
   *
   * @return tells whether the system has refused the task a thread, so that it will never run
   */
  default BooleanSupplier spawn(Task task) {
    task.body().accept(this);
    return () -> false;
  }

  /** The time that this task has held a core so far. */
  long nanos();

  /** Sets the factor, 1 at first, by which the task scales its weight to suit its prospects. */
  void weigh(double factor);

  /** Sets a further factor for all tasks of an engine, when this task has made them less useful. */
  default void weighEngine(String engine, double factor) {}
}
