package kong.oracle.mdd.order;

import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import kong.model.bits.Bits;
import kong.oracle.core.SharedRelation;
import kong.oracle.mdd.Encoding;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** The ways to line variables up so that each transition touches a short stretch of them. */
public enum Ordering {
  /** Sloan's order, with more regard for distance than for the front, and then sifted. */
  SLOAN_SIFTED,
  /**
   * That order annealed, so as to keep together the variables whose places exclude each other most.
   */
  CORRELATED,
  /** Sloan's order with a narrow front. It leaves a variable that all others use at one end. */
  SLOAN,
  /** The order of the unit tree, or else of the file. */
  DOCUMENT;

  /** An order of the variables; annealing takes about {@code work} elementary steps. */
  public int[] of(Hypergraph graph, SharedRelation shared, long work, BooleanSupplier proceed) {
    return switch (this) {
      case SLOAN_SIFTED -> Sifting.improve(graph, Sloan.order(graph, 2, proceed), proceed);
      case CORRELATED -> {
        int[] start = SLOAN_SIFTED.of(graph, shared, work, proceed);
        AnnealedOrder.Affinity affinity = (u, v) -> correlation(graph.variables(), shared, u, v);
        yield new AnnealedOrder(graph, start, affinity, proceed).run(work);
      }
      case SLOAN -> Sloan.order(graph, 16, proceed);
      case DOCUMENT -> IntStream.range(0, graph.size()).toArray();
    };
  }

  /**
   * Estimates the mutual information of two variables from their known 0s; 0.3 is the least tie.
   */
  private static double correlation(Encoding variables, SharedRelation shared, int u, int v) {
    double excluded = 0;
    for (int p : variables.group(Math.min(u, v))) {
      for (int q : variables.group(Math.max(u, v))) {
        excluded += Bits.get(shared.possible(p), q) ? 0 : 1;
      }
    }
    return 0.3 - 2 * Math.log(1 - excluded / variables.values(u) / variables.values(v));
  }

  public static int[] reversed(int[] order) {
    return IntArrayList.newListWith(order.clone()).reverseThis().toArray();
  }
}
