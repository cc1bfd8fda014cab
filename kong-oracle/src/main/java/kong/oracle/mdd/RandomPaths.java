package kong.oracle.mdd;

import java.util.Arrays;
import java.util.SplittableRandom;
import kong.model.bits.Bits;

/**
 * Draws markings from a {@link DecisionDiagram} without counters, among those that mark some given
 * places. Each edge of a node is equally likely, however few markings lie below it, so a rare state
 * of a process is drawn about as often as a common one.
 */
public final class RandomPaths {
  private final DecisionDiagram diagram;
  private final Encoding encoding;

  /** By level: the value that is required, or 0 if any will do. */
  private final int[] required;

  /** By level, from {@link #lowest} up: the nodes from which a path has the required values. */
  private final boolean[][] viable;

  private int lowest;

  public RandomPaths(DecisionDiagram diagram) {
    this.diagram = diagram;
    encoding = diagram.encoding();
    required = new int[encoding.levels()];
    viable = new boolean[encoding.levels()][];
    Arrays.setAll(viable, level -> new boolean[diagram.width(level)]);
    lowest = encoding.levels();
  }

  /** Requires these places in place of the last ones. If no marking has them, it answers false. */
  public boolean require(int... places) {
    Arrays.fill(required, 0);
    lowest = required.length;
    for (int p : places) {
      int level = encoding.levelOf(p);
      if (level < 0 || (required[level] != 0 && required[level] != encoding.valueOf(p))) {
        return false;
      }
      required[level] = encoding.valueOf(p);
      lowest = Math.min(lowest, level);
    }
    for (int level = lowest; level < required.length; level++) {
      int[] starts = diagram.starts(level);
      int[] edges = diagram.edges(level);
      for (int node = 0; node < viable[level].length; node++) {
        int at = starts[node];
        while (at < starts[node + 1] && !allows(level, edges, at)) {
          at += 2;
        }
        viable[level][node] = at < starts[node + 1];
      }
    }
    return places.length == 0 || viable[required.length - 1][0];
  }

  private boolean allows(int level, int[] edges, int at) {
    return (required[level] == 0 || required[level] == edges[at])
        && (level <= lowest || viable[level - 1][edges[at + 1]]);
  }

  /** The marked places of one marking. The last call of {@link #require} must have succeeded. */
  public long[] draw(SplittableRandom random) {
    long[] marked = Bits.empty(encoding.net().placeCount());
    int node = 0;
    for (int level = required.length - 1; level >= 0; level--) {
      int[] starts = diagram.starts(level);
      int[] edges = diagram.edges(level);
      int at;
      do {
        at = starts[node] + 2 * random.nextInt((starts[node + 1] - starts[node]) / 2);
      } while (!allows(level, edges, at));
      if (edges[at] != 0) {
        Bits.set(marked, encoding.placeOf(level, edges[at]));
      }
      node = edges[at + 1];
    }
    return marked;
  }
}
