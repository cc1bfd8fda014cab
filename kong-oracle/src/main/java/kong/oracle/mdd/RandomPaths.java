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
  private static final int NO_PATH = 1 << 30;

  private final DecisionDiagram diagram;
  private final Encoding encoding;

  /** By level: the value that is required, or 0 if any will do. */
  private final int[] required;

  /** By level, from {@link #lowest} up: the nodes from which a path has the required values. */
  private final boolean[][] viable;

  /** By level: the value in the marking that was drawn last. */
  private final int[] last;

  private int lowest;

  public RandomPaths(DecisionDiagram diagram) {
    this.diagram = diagram;
    encoding = diagram.encoding();
    required = new int[encoding.levels()];
    viable = new boolean[encoding.levels()][];
    Arrays.setAll(viable, level -> new boolean[diagram.width(level)]);
    last = new int[encoding.levels()];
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
    int node = 0;
    for (int level = required.length - 1; level >= 0; level--) {
      int[] starts = diagram.starts(level);
      int[] edges = diagram.edges(level);
      int at;
      do {
        at = starts[node] + 2 * random.nextInt((starts[node + 1] - starts[node]) / 2);
      } while (!allows(level, edges, at));
      last[level] = edges[at];
      node = edges[at + 1];
    }
    return lastMarking();
  }

  /**
   * Like {@link #draw}, but takes the marking that differs least from the last one drawn. That is a
   * shortest path, on which a changed value costs a weight that is drawn for its level.
   */
  public long[] drawNearLast(SplittableRandom random) {
    int[][] bestEdge = new int[required.length][];
    int[] costsBelow = {0};
    for (int level = 0; level < required.length; level++) {
      bestEdge[level] = new int[diagram.width(level)];
      costsBelow = leastCosts(level, 1 + random.nextInt(8), costsBelow, bestEdge[level]);
    }
    int node = 0;
    for (int level = required.length - 1; level >= 0; level--) {
      int at = bestEdge[level][node];
      last[level] = diagram.edges(level)[at];
      node = diagram.edges(level)[at + 1];
    }
    return lastMarking();
  }

  /** The cost of the best path down from each node of a level. It notes that path's first edge. */
  private int[] leastCosts(int level, int weight, int[] costsBelow, int[] bestEdge) {
    int[] starts = diagram.starts(level);
    int[] edges = diagram.edges(level);
    int[] costs = new int[bestEdge.length];
    Arrays.fill(costs, NO_PATH);
    for (int node = 0; node < costs.length; node++) {
      for (int at = starts[node]; at < starts[node + 1]; at += 2) {
        int cost = costsBelow[edges[at + 1]] + (edges[at] == last[level] ? 0 : weight);
        if (cost < costs[node] && (required[level] == 0 || required[level] == edges[at])) {
          costs[node] = cost;
          bestEdge[node] = at;
        }
      }
    }
    return costs;
  }

  private long[] lastMarking() {
    long[] marked = Bits.empty(encoding.net().placeCount());
    for (int level = 0; level < last.length; level++) {
      if (last[level] != 0) {
        Bits.set(marked, encoding.placeOf(level, last[level]));
      }
    }
    return marked;
  }
}
