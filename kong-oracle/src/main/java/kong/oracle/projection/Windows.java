package kong.oracle.projection;

import java.util.Arrays;
import kong.model.bits.Bits;
import kong.oracle.mdd.order.Hypergraph;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Picks the variables that bear most on two given ones. Influence spreads from each of the two as
 * in a random walk with restarts, computed by local pushes (Andersen, Chung and Lang, FOCS 2006). A
 * variable ranks by the geometric mean of the two influences, which favours those in between.
 */
final class Windows {
  /**
   * The chance that the walk restarts at each step. More keeps a window closer to its two
   * variables.
   */
  private static final double RESTART = 0.15;

  private final Hypergraph graph;
  private final double[] degree;

  Windows(Hypergraph graph) {
    this.graph = graph;
    degree = new double[graph.size()];
    for (int v = 0; v < degree.length; v++) {
      for (int e : graph.incident()[v]) {
        degree[v] += graph.weights()[e];
      }
    }
  }

  /**
   * At most {@code size} variables, by falling rank. The first two are u and the one of its
   * partners that it influences most, unless that is u itself.
   */
  int[] around(int u, long[] partners, int size) {
    double[] fromU = influence(u, size);
    int v = Bits.next(partners, 0);
    for (int w = v; w >= 0; w = Bits.next(partners, w + 1)) {
      v = fromU[w] > fromU[v] ? w : v;
    }
    double[] fromV = u == v ? fromU : influence(v, size);
    long[] ranking = new long[graph.size()];
    int count = 0;
    for (int w = 0; w < ranking.length; w++) {
      // The small sum ranks the variables that only one of the two walks has reached.
      double score = Math.sqrt(fromU[w] * fromV[w]) + 0.05 * (fromU[w] + fromV[w]);
      if (score > 0) {
        score = w == u || w == v ? Float.MAX_VALUE : score / degree[w];
        ranking[count++] = (long) -Float.floatToIntBits((float) score) << 32 | w;
      }
    }
    Arrays.sort(ranking, 0, count);
    int[] window = new int[Math.min(size, count)];
    Arrays.setAll(window, i -> (int) ranking[i]);
    return window;
  }

  private double[] influence(int seed, int size) {
    double[] settled = new double[graph.size()];
    double[] moving = new double[graph.size()];
    boolean[] queued = new boolean[graph.size()];
    IntArrayList queue = IntArrayList.newListWith(seed);
    moving[seed] = 1;
    // Both bounds on the pushes trade the accuracy of the ranks for time.
    double negligible = 0.03 / ((double) size * size);
    for (int i = 0; i < queue.size() && i < 40 * size; i++) {
      int v = queue.get(i);
      double mass = moving[v];
      queued[v] = false;
      moving[v] = 0;
      settled[v] += RESTART * mass;
      for (int e : graph.incident()[v]) {
        int[] edge = graph.edges()[e];
        double share = (1 - RESTART) * mass * graph.weights()[e] / degree[v] / (edge.length - 1);
        for (int w : edge) {
          if (w != v) {
            moving[w] += share;
            if (!queued[w] && moving[w] > negligible) {
              queued[w] = true;
              queue.add(w);
            }
          }
        }
      }
    }
    for (int v = 0; v < settled.length; v++) {
      settled[v] += RESTART * moving[v];
    }
    return settled;
  }
}
