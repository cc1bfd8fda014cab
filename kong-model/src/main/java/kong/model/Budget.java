package kong.model;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A deadline that any thread may bring forward to now. Long computations poll it. */
public final class Budget {
  private static final long FOREVER = Long.MAX_VALUE / 4;

  private final @Nullable Budget parent;
  private final long start = System.nanoTime();
  private final long nanos;
  private final @Nullable Thread watched;
  private volatile boolean cancelled;

  private Budget(@Nullable Budget parent, long nanos, @Nullable Thread watched) {
    this.watched = watched;
    this.parent = parent;
    this.nanos = nanos;
  }

  public static Budget unlimited() {
    return new Budget(null, FOREVER, null);
  }

  public static Budget of(Duration time) {
    return new Budget(null, clamp(time), null);
  }

  private static long clamp(Duration time) {
    return time.isNegative() ? 0 : time.toDays() > 10_000 ? FOREVER : time.toNanos();
  }

  /** A budget that ends after this time, or with this one. It can be cancelled on its own. */
  public Budget atMost(Duration time) {
    return new Budget(this, clamp(time), null);
  }

  /** A {@link #child} with this fraction of the time left, or with no deadline if this has none. */
  public Budget share(double fraction) {
    return hasDeadline()
        ? new Budget(this, (long) (fraction * (double) remainingNanos()), null)
        : child();
  }

  /** A budget that ends with this one. It can be cancelled on its own. */
  public Budget child() {
    return new Budget(this, FOREVER, null);
  }

  /** A budget that ends with this one, or once the calling thread is seen to be interrupted. */
  public Budget untilInterrupted() {
    return new Budget(this, FOREVER, Thread.currentThread());
  }

  public void cancel() {
    cancelled = true;
  }

  /** This reads the clock, so a hot loop calls it every few microseconds, not at every step. */
  public boolean isSpent() {
    return remainingNanos() == 0;
  }

  public boolean hasDeadline() {
    return nanos != FOREVER || (parent != null && parent.hasDeadline());
  }

  public long remainingNanos() {
    if (watched != null && watched.isInterrupted()) {
      cancelled = true;
    }
    long own = cancelled ? 0 : Math.max(0, nanos - (System.nanoTime() - start));
    return parent == null ? own : Math.min(own, parent.remainingNanos());
  }
}
