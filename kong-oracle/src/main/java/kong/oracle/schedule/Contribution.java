package kong.oracle.schedule;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What one engine did.
 *
 * @param nanos the time its tasks held a core
 * @param cells the cells of the half matrix that it closed first, roughly
 * @param outOfMemory whether one of its tasks was dropped for lack of heap
 */
public record Contribution(String engine, long nanos, long cells, boolean outOfMemory) {
  /** One sum per engine, in order of first mention. */
  public static List<Contribution> byEngine(Iterable<Contribution> parts) {
    Map<String, Contribution> sums = new LinkedHashMap<>();
    for (Contribution part : parts) {
      Contribution sum = sums.get(part.engine);
      sums.put(part.engine, sum == null ? part : sum.plus(part));
    }
    return List.copyOf(sums.values());
  }

  private Contribution plus(Contribution other) {
    return new Contribution(
        engine, nanos + other.nanos, cells + other.cells, outOfMemory || other.outOfMemory);
  }
}
