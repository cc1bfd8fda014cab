package kong.oracle.saturation;

import java.util.List;
import kong.oracle.core.Engine;
import kong.oracle.core.SharedRelation;
import kong.oracle.schedule.Task;

/**
 * Builds all reachable markings of a safe net as a decision diagram, and reads every cell off it.
 * Stopped early, or on a net that is not safe, it gives the 1s of the markings that it has.
 */
public final class SaturationEngine implements Engine {
  private static final double BOOST = 4;

  @Override
  public String name() {
    return "saturation";
  }

  @Override
  public List<Task> tasks(SharedRelation board) {
    return new Race(board, BOOST).tasks(name());
  }
}
