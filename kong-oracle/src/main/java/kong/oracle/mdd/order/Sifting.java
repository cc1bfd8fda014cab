package kong.oracle.mdd.order;

import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * A local search for a short span: each variable in turn moves to the best position nearby. One
 * move costs the size of the variable's edges plus the distance searched.
 */
final class Sifting {
  /**
   * How far a variable may move, and how many times. More of either buys a shorter span with time.
   */
  private static final int REACH = 150;

  private static final int PASSES = 12;

  private final Hypergraph graph;
  private final int[] order;
  private final int[] position;

  /** By variable, the weight of the edges that start at it less that of those that end at it. */
  private final double[] opens;

  /**
   * By position: the change in the span's gradient that the moving variable's own edges cause
   * there.
   */
  private final double[] slope = new double[2 * REACH + 2];

  private Sifting(Hypergraph graph, int[] start) {
    this.graph = graph;
    order = start.clone();
    position = Hypergraph.positions(order);
    opens = new double[order.length];
    for (int e = 0; e < graph.edges().length; e++) {
      account(e, 1);
    }
  }

  static int[] improve(Hypergraph graph, int[] start, BooleanSupplier proceed) {
    Sifting sifting = new Sifting(graph, start);
    boolean moved = true;
    for (int pass = 0; pass < PASSES && moved; pass++) {
      moved = false;
      for (int v = 0; v < start.length && proceed.getAsBoolean(); v++) {
        moved |= sifting.sift(v);
      }
    }
    return sifting.order;
  }

  private void account(int e, int sign) {
    int[] edge = graph.edges()[e];
    if (edge.length <= Hypergraph.LARGEST_EDGE) {
      int low = Integer.MAX_VALUE;
      int high = 0;
      for (int v : edge) {
        low = Math.min(low, position[v]);
        high = Math.max(high, position[v]);
      }
      opens[order[low]] += sign * graph.weights()[e];
      opens[order[high]] -= sign * graph.weights()[e];
    }
  }

  private boolean sift(int v) {
    int from = position[v];
    int first = Math.max(0, from - REACH);
    int last = Math.min(order.length - 1, from + REACH);
    Arrays.fill(slope, 0, last - first + 2, 0);
    for (int e : graph.incident()[v]) {
      account(e, -1);
      addSlope(e, v, first, last);
    }
    int best = first;
    double least = 0;
    double current = 0;
    double span = 0;
    double gradient = 0;
    for (int gap = first; gap < last; gap++) {
      gradient += slope[gap - first];
      span += gradient + opens[order[gap < from ? gap : gap + 1]];
      if (gap + 1 == from) {
        current = span;
      }
      if (span < least) {
        least = span;
        best = gap + 1;
      }
    }
    boolean gains = least < current - 1e-6;
    if (gains) {
      move(from, best);
    }
    for (int e : graph.incident()[v]) {
      account(e, 1);
    }
    return gains;
  }

  /** An edge shortens until v meets its other variables, and lengthens once v has passed them. */
  private void addSlope(int e, int v, int first, int last) {
    int[] edge = graph.edges()[e];
    if (edge.length > Hypergraph.LARGEST_EDGE) {
      return;
    }
    int low = Integer.MAX_VALUE;
    int high = 0;
    for (int other : edge) {
      if (other != v) {
        int at = position[other] - (position[other] > position[v] ? 1 : 0);
        low = Math.min(low, at);
        high = Math.max(high, at);
      }
    }
    double weight = graph.weights()[e];
    slope[0] -= weight;
    slope[Math.max(first, Math.min(last, low)) - first] += weight;
    slope[Math.max(first, Math.min(last, high + 1)) - first] += weight;
  }

  private void move(int from, int to) {
    int v = order[from];
    int step = to > from ? 1 : -1;
    for (int i = from; i != to; i += step) {
      order[i] = order[i + step];
      position[order[i]] = i;
    }
    order[to] = v;
    position[v] = to;
  }
}
