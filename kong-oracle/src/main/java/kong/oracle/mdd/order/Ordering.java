package kong.oracle.mdd.order;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import kong.model.bits.Bits;
import kong.oracle.core.SharedRelation;
import kong.oracle.mdd.Encoding;

/** The ways to line variables up so that each transition touches a short stretch of them. */
public enum Ordering {
  SLOAN_SIFTED,
  /** Keeps together the variables whose places exclude each other most. */
  CORRELATED,
  ANNEALED,
  /** Unlike a short span, it leaves a variable that all others use at one end. */
  SLOAN,
  FORCE_SIFTED,
  DOCUMENT;

  private static final int FAR_SIGHTED = 2;
  private static final int NARROW = 16;

  /** An order of the variables; annealing takes about {@code work} elementary steps. */
  public int[] of(Hypergraph graph, SharedRelation board, long work, BooleanSupplier proceed) {
    int[] document = new int[graph.size()];
    Arrays.setAll(document, v -> v);
    return switch (this) {
      case SLOAN_SIFTED -> Sifting.improve(graph, Sloan.order(graph, FAR_SIGHTED), proceed);
      case CORRELATED ->
          new AnnealedOrder(
                  graph,
                  SLOAN_SIFTED.of(graph, board, work, proceed),
                  (u, v) -> correlation(graph.variables(), board, u, v),
                  0.3)
              .run(work, proceed);
      case ANNEALED ->
          new AnnealedOrder(graph, FORCE_SIFTED.of(graph, board, work, proceed), (u, v) -> 1, 0.6)
              .run(work, proceed);
      case SLOAN -> Sloan.order(graph, NARROW);
      case FORCE_SIFTED -> Sifting.improve(graph, Force.improve(graph, document, proceed), proceed);
      case DOCUMENT -> document;
    };
  }

  /** Grows with the information that two variables have of each other, going by the known 0s. */
  private static double correlation(Encoding variables, SharedRelation board, int u, int v) {
    double excluded = 0;
    for (int p : variables.group(Math.min(u, v))) {
      for (int q : variables.group(Math.max(u, v))) {
        excluded += Bits.get(board.possible(p), q) ? 0 : 1;
      }
    }
    return 0.3 - 2 * Math.log(1 - excluded / variables.values(u) / variables.values(v));
  }

  public static int[] reversed(int[] order) {
    int[] reversed = new int[order.length];
    Arrays.setAll(reversed, i -> order[order.length - 1 - i]);
    return reversed;
  }
}
