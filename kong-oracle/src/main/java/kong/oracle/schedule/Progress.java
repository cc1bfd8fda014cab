package kong.oracle.schedule;

/**
 * How fast a task has decided cells lately, and the boost that this earns it in the {@link
 * Scheduler}. The boost is 1 unless the task has decided cells lately. Then it is
 *
 * <pre>LEAST_BOOST + RATE_BOOST * (rate / best rate) ^ RATE_POWER</pre>
 *
 * where a task's rate is the share of the open cells that it recently decided per unit of time.
 *
 * <p>No method allocates, since a task that has run out of heap must still be charged.
 */
final class Progress {
  private static final long MILLI = 1_000_000;

  /** Higher boosts favour steady progress over the engines that give everything at their end. */
  private static final double LEAST_BOOST = 1.25;

  private static final double RATE_BOOST = 6;

  /** The best rate counts as this at least, so that a trickle of cells earns little boost. */
  private static final double LEAST_BEST_RATE = 1.0 / (150 * MILLI);

  /** Rates forget the past with this time constant: a shorter one reacts sooner but is noisier. */
  private static final double RATE_MEMORY = 80 * MILLI;

  /** A higher power takes the boost away sooner from a task that slows down. */
  private static final double RATE_POWER = 0.7;

  private long cellsSeen;
  private double recentShare;
  private double recentNanos;
  private long nanosAtProgress = Long.MIN_VALUE / 2;

  /** The share of its past that every rate keeps when any task has run for a slice. */
  static double keptAfter(long slice) {
    return Math.exp(-slice / RATE_MEMORY);
  }

  /** Adds a slice, at whose end the task has run for {@code nanos} and decided {@code cells}. */
  void add(long slice, long nanos, long cells, long open) {
    if (cells != cellsSeen) {
      recentShare += Math.min(1, (cells - cellsSeen) / (open + 1.0));
      cellsSeen = cells;
      nanosAtProgress = nanos;
    }
    recentNanos += (double) slice;
  }

  /** Forgets all but a share of the past. */
  void fade(double kept) {
    recentShare *= kept;
    recentNanos *= kept;
  }

  /** The 10 ms keep one short and lucky slice from setting the best rate. */
  double rate() {
    return recentShare / (recentNanos + 10 * MILLI);
  }

  /** The boost of a task that has run for {@code nanos}, given the best rate of all tasks. */
  double boost(long nanos, double bestRate) {
    double best = Math.max(LEAST_BEST_RATE, bestRate);
    boolean lately = nanos - nanosAtProgress < 20 * MILLI + nanos / 10;
    return lately ? LEAST_BOOST + RATE_BOOST * Math.pow(rate() / best, RATE_POWER) : 1;
  }
}
