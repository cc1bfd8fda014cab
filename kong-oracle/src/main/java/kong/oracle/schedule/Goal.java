package kong.oracle.schedule;

/** What a set of tasks works toward, as the {@link Scheduler} sees it. */
@FunctionalInterface
public interface Goal {
  /** Answers, on the supervising thread, how much is left to decide; 0 ends the work. */
  long open();

  /** About how long a task needs before it can show anything. Light tasks start that much later. */
  default long setUpNanos() {
    return 0;
  }
}
