package kong.oracle.saturation;

import java.util.Arrays;
import java.util.function.BooleanSupplier;

/** The ways to line variables up so that each transition touches a short stretch of them. */
enum Ordering {
  SLOAN_SIFTED,
  /** Unlike a short span, it leaves a variable that all others use at one end. */
  SLOAN,
  FORCE_SIFTED,
  DOCUMENT;

  private static final int FAR_SIGHTED = 2;
  private static final int NARROW = 16;

  int[] of(Hypergraph graph, BooleanSupplier proceed) {
    int[] document = new int[graph.size()];
    Arrays.setAll(document, v -> v);
    return switch (this) {
      case SLOAN_SIFTED -> Sifting.improve(graph, Sloan.order(graph, FAR_SIGHTED), proceed);
      case SLOAN -> Sloan.order(graph, NARROW);
      case FORCE_SIFTED -> Sifting.improve(graph, Force.improve(graph, document, proceed), proceed);
      case DOCUMENT -> document;
    };
  }

  static int[] reversed(int[] order) {
    int[] reversed = new int[order.length];
    Arrays.setAll(reversed, i -> order[order.length - 1 - i]);
    return reversed;
  }
}
