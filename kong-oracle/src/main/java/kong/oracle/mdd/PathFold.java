package kong.oracle.mdd;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.BooleanSupplier;

/** Carries a value along every path of a diagram, and adds the values of the paths that meet. */
public final class PathFold {
  /** What becomes of a value at a place that holds so many tokens, which may be none. */
  public interface Step<T> {
    T of(T before, int place, long tokens);
  }

  private PathFold() {}

  /**
   * Each path steps once at every place, in the same order. The result is empty if told to stop.
   */
  public static <T> Optional<T> of(
      DecisionDiagram diagram,
      T start,
      Step<T> step,
      BinaryOperator<T> plus,
      BooleanSupplier proceed) {
    Encoding encoding = diagram.encoding();
    T first = start;
    for (int place = 0; place < encoding.net().placeCount(); place++) {
      first = encoding.levelOf(place) < 0 ? step.of(first, place, 0) : first;
    }
    List<T> below = List.of(first);
    for (int k = 0; k < encoding.levels(); k++) {
      int[] starts = diagram.starts(k);
      int[] edges = diagram.edges(k);
      List<T> here = new ArrayList<>(diagram.width(k));
      for (int node = 0; node < diagram.width(k); node++) {
        if (!proceed.getAsBoolean()) {
          return Optional.empty();
        }
        for (int at = starts[node]; at < starts[node + 1]; at += 2) {
          int marked = edges[at] == 0 ? -1 : encoding.placeOf(k, edges[at]);
          T term = below.get(edges[at + 1]);
          for (int place : encoding.group(k)) {
            term = step.of(term, place, place == marked ? diagram.tokens(k, edges[at]) : 0);
          }
          here.add(at == starts[node] ? term : plus.apply(here.remove(node), term));
        }
      }
      below = here;
    }
    return Optional.of(below.get(0));
  }
}
