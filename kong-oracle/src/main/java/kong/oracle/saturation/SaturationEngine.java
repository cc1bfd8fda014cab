package kong.oracle.saturation;

import kong.oracle.core.Engine;
import kong.oracle.core.Engine.Gives;

/**
 * Builds all reachable markings of a bounded net as a decision diagram, and reads every cell off
 * it. Stopped early, or on a net that is unbounded, it gives the 1s of the markings that it has.
 */
public final class SaturationEngine {
  /** More values of a counter finish nets with more tokens, and waste time on unbounded ones. */
  private static final int MOST_VALUES = 1 << 10;

  public static final Engine ENGINE =
      new Engine(
          "saturation",
          Gives.BOTH_BY_EXHAUSTION,
          shared -> new Race(shared, true, MOST_VALUES).tasks("saturation"));

  private SaturationEngine() {}
}
