package kong.oracle.schedule;

/**
 * A task's right to a core. Every task has a thread of its own and is written as a plain loop or
 * recursion; the {@link Scheduler} suspends it inside these calls while others run. Never call them
 * while holding a lock that another task needs.
 */
public interface TaskContext {
  /**
   * Call at least once a millisecond; it costs one volatile read.
   *
   * @return false when the task must report what it has and return
   */
  boolean proceed();

  /**
   * Gives up the core for a few milliseconds, having nothing to do. Answers as {@link #proceed}.
   */
  boolean rest();

  /** Rests for at least this long. */
  default boolean restFor(long nanos) {
    for (long since = System.nanoTime(); System.nanoTime() - since < nanos; ) {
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

  /** The time that this task has held a core so far. */
  long nanos();

  /** Scales this task's claim on the cores, 1 at first, by its own view of its prospects. */
  void weigh(double factor);
}
