package kong.oracle.saturation;

import java.util.Arrays;
import java.util.function.BooleanSupplier;

/** The ways to line variables up so that each transition touches a short stretch of them. */
enum Ordering {
  DOCUMENT,
  DOCUMENT_SIFTED,
  FORCE,
  FORCE_SIFTED,
  SLOAN,
  SLOAN_SIFTED,
  SLOAN16,
  SLOAN16_SIFTED;

  int[] of(Hypergraph graph, BooleanSupplier proceed) {
    int[] document = new int[graph.size()];
    Arrays.setAll(document, v -> v);
    int[] order =
        switch (ordinal() / 2) {
          case 0 -> document;
          case 1 -> Force.improve(graph, document, proceed);
          case 2 -> Sloan.order(graph, 2);
          default -> Sloan.order(graph, 16);
        };
    return ordinal() % 2 == 0 ? order : Sifting.improve(graph, order, proceed);
  }

  static int[] reversed(int[] order) {
    int[] reversed = new int[order.length];
    Arrays.setAll(reversed, i -> order[order.length - 1 - i]);
    return reversed;
  }
}
