package kong.oracle.mdd.order;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Orders variables as their places stood in the diagram of a similar net. */
public final class InheritedOrder {
  private InheritedOrder() {}

  /**
   * The variables by the median level of their places, which is NaN for a place that had none. A
   * variable with no such level goes among its neighbours, or else to the top.
   */
  public static int[] of(Hypergraph graph, double[] levelOfPlace) {
    double[] own = new double[graph.size()];
    Arrays.setAll(own, v -> median(graph.variables().group(v), levelOfPlace));
    int[][] neighbours = graph.neighbours();
    double[] levels = new double[own.length];
    Arrays.setAll(levels, v -> Double.isNaN(own[v]) ? median(neighbours[v], own) : own[v]);
    return IntStream.range(0, levels.length)
        .boxed()
        .sorted(Comparator.comparingDouble(v -> levels[v]))
        .mapToInt(v -> v)
        .toArray();
  }

  /** The median of the levels of some members, NaN aside; NaN if there is no other. */
  public static double median(int[] members, double[] levels) {
    DoubleStream known = Arrays.stream(members).mapToDouble(i -> levels[i]);
    double[] sorted = known.filter(level -> !Double.isNaN(level)).sorted().toArray();
    return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
  }
}
