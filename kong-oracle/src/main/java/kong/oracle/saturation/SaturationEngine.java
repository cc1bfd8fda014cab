package kong.oracle.saturation;

import kong.oracle.core.Engine;
import kong.oracle.core.Engine.Gives;

/**
 * Builds all reachable markings of a safe net as a decision diagram, and reads every cell off it.
 * Stopped early, or on a net that is not safe, it gives the 1s of the markings that it has.
 */
public final class SaturationEngine {
  /**
   * The extra weight of a race that seems nearly done. More ends it sooner, and slows the others.
   */
  private static final double BOOST = 4;

  public static final Engine ENGINE =
      new Engine(
          "saturation",
          Gives.BOTH_BY_EXHAUSTION,
          shared -> new Race(shared, BOOST).tasks("saturation"));

  private SaturationEngine() {}
}
