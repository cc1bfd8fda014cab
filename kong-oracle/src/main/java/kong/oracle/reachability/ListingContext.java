package kong.oracle.reachability;

import java.util.function.DoubleSupplier;
import kong.oracle.schedule.TaskContext;

/**
 * The context of an explorer that races saturation. The diagrams tell how many markings there are
 * at least, and so whether listing them all stands a chance.
 */
record ListingContext(TaskContext task, DoubleSupplier leastMarkings) implements TaskContext {
  /** Up to this many markings take seconds to list. Beyond, the explorer's weight falls. */
  private static final double FEW = 1e7;

  private static final double LEAST_FACTOR = 0.05;

  /** No heap holds a list of this many, so the explorer leaves its memory to the diagrams. */
  private static final double TOO_MANY = 1e11;

  @Override
  public boolean proceed() {
    double markings = leastMarkings.getAsDouble();
    task.weigh(Math.max(LEAST_FACTOR, Math.min(1, FEW / markings)));
    return markings < TOO_MANY && task.proceed();
  }

  @Override
  public boolean rest() {
    return task.rest();
  }

  @Override
  public boolean awaitChange() {
    return task.awaitChange();
  }

  @Override
  public long nanos() {
    return task.nanos();
  }

  @Override
  public void weigh(double factor) {}
}
