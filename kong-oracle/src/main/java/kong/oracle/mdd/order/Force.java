package kong.oracle.mdd.order;

import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * The FORCE order (Aloul, Markov and Sakallah, GLSVLSI 2003): each variable moves to the mean of
 * the centres of its edges, again and again.
 */
final class Force {
  /** The most rounds, in all and since the span last fell. More buy a shorter span with time. */
  private static final int ROUNDS = 200;

  private static final int IDLE_ROUNDS = 10;

  /** The precision of a mean. Variables whose means differ by less keep their order. */
  private static final int FRACTION_BITS = 8;

  private Force() {}

  /** The order of least span met on the way. */
  static int[] improve(Hypergraph graph, int[] start, BooleanSupplier proceed) {
    int[] best = start;
    double least = graph.span(start);
    int[] order = start;
    for (int round = 0, idle = 0;
        round < ROUNDS && idle < IDLE_ROUNDS && proceed.getAsBoolean();
        round++) {
      order = pull(graph, order);
      double span = graph.span(order);
      idle++;
      if (span < least) {
        least = span;
        best = order;
        idle = 0;
      }
    }
    return best;
  }

  private static int[] pull(Hypergraph graph, int[] order) {
    int[] position = Hypergraph.positions(order);
    double[] centres = new double[graph.edges().length];
    for (int e = 0; e < centres.length; e++) {
      for (int v : graph.edges()[e]) {
        centres[e] += position[v];
      }
      centres[e] /= graph.edges()[e].length;
    }
    long[] keys = new long[order.length];
    for (int i = 0; i < order.length; i++) {
      double sum = 0;
      double weight = 0;
      for (int e : graph.incident()[order[i]]) {
        sum += graph.weights()[e] * centres[e];
        weight += graph.weights()[e];
      }
      keys[i] = (long) ((weight == 0 ? i : sum / weight) * (1 << FRACTION_BITS)) << 32 | i;
    }
    Arrays.sort(keys);
    int[] pulled = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      pulled[i] = order[(int) keys[i]];
    }
    return pulled;
  }
}
