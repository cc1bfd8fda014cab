package kong.oracle.schedule;

import java.util.function.BooleanSupplier;
import kong.model.Net;

/**
 * Decides when a method that may never end should yield the cores, and when it should give up. Its
 * weight falls slowly with its age and fast while it makes no progress. It gives up after a time
 * without progress that grows with the net and with the time of its last progress.
 *
 * <p>All times are those for which the task held a core. Longer times and higher weights decide
 * more cells of hard nets; shorter and lower ones end a hopeless run sooner.
 */
public final class GiveUpPolicy {
  private static final long MILLI = 1_000_000;

  /** A task may go without progress for this many times as long as its progress took. */
  private static final int IDLE_PER_USEFUL_TIME = 10;

  /** The weight halves after this much time without progress, plus a third of the useful time. */
  private static final double IDLE_HALF_LIFE = 50 * MILLI;

  /** Age alone halves the weight after this time, and divides it by {@link #OLDEST} at most. */
  private static final double AGE_HALF_LIFE = 2000 * MILLI;

  private static final double OLDEST = 2.5;
  private static final double LEAST_FACTOR = 0.1;

  /** A prover gets this time on any net, because its first attempts run on a cold JVM. */
  private static final long PROVER_LEAST_NANOS = 300 * MILLI;

  /** A prover keeps its whole weight for this time if few cells are left. */
  private static final long PROVER_FINISH_NANOS = 1500 * MILLI;

  private final TaskContext context;
  private final long leastIdle;
  private long leastTotal;
  private BooleanSupplier nearlyDone = () -> false;
  private double leastFactor = LEAST_FACTOR;
  private long lastProgress;

  public GiveUpPolicy(TaskContext context, Net net) {
    this.context = context;
    leastIdle = leastIdleNanos(net.placeCount());
  }

  /** The policy of a prover, which takes the last open cells one at a time. */
  public static GiveUpPolicy ofProver(TaskContext context, Net net, BooleanSupplier nearlyDone) {
    GiveUpPolicy policy = new GiveUpPolicy(context, net);
    policy.leastTotal = PROVER_LEAST_NANOS;
    policy.nearlyDone = nearlyDone;
    return policy;
  }

  /** Sets a floor under the factor of the weight, from now on. It may be above 1. */
  public void keepAtLeast(double factor) {
    leastFactor = Math.max(LEAST_FACTOR, factor);
    context.weigh(Math.max(1, factor));
  }

  /** Half a millisecond plus a microsecond times the cube of the places, up to twenty seconds. */
  static long leastIdleNanos(int places) {
    return (long) Math.min(20_000.0 * MILLI, MILLI / 2.0 + 1000 * Math.pow(places, 3));
  }

  /** Takes the outcome of the latest attempt, and answers whether to make another. */
  public boolean continuesAfter(boolean progress) {
    long now = context.nanos();
    if (progress) {
      lastProgress = now;
    }
    long idle = now - lastProgress;
    double idleness = 1 + idle / (IDLE_HALF_LIFE + lastProgress / 3.0);
    double age = Math.min(OLDEST, 1 + now / AGE_HALF_LIFE);
    boolean finishing = now < PROVER_FINISH_NANOS && nearlyDone.getAsBoolean();
    context.weigh(Math.max(leastFactor, finishing ? 1 : 1 / idleness / age));
    return (idle < leastIdle + IDLE_PER_USEFUL_TIME * lastProgress || now < leastTotal)
        && context.proceed();
  }
}
