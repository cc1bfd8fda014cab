package kong.oracle;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import kong.oracle.schedule.Task;

/**
 * What one engine did.
 *
 * @param nanos the time for which its tasks held a core
 * @param cells roughly the cells of the half matrix that it was first to decide
 * @param outOfMemory whether one of its tasks lacked memory
 */
public record Contribution(String engine, long nanos, long cells, boolean outOfMemory) {
  static Contribution of(Task.Report task) {
    return new Contribution(task.name(), task.nanos(), task.cells(), task.outOfMemory());
  }

  /** One sum per engine, in order of first mention. */
  public static List<Contribution> byEngine(Iterable<Contribution> parts) {
    Map<String, Contribution> sums = new LinkedHashMap<>();
    parts.forEach(part -> sums.merge(part.engine, part, Contribution::plus));
    return List.copyOf(sums.values());
  }

  private Contribution plus(Contribution other) {
    return new Contribution(
        engine, nanos + other.nanos, cells + other.cells, outOfMemory || other.outOfMemory);
  }
}
