package kong.tfg.lift;

import java.util.function.IntPredicate;
import kong.model.bits.Bits;
import kong.tfg.TokenFlowGraph;

/** The sets of nodes, as {@link Bits}, that lifting and projection start from. */
final class NodeSets {
  private NodeSets() {}

  /** The numbers below {@code size} that pass a test. */
  static long[] where(int size, IntPredicate test) {
    long[] set = Bits.empty(size);
    for (int v = 0; v < size; v++) {
      if (test.test(v)) {
        Bits.set(set, v);
      }
    }
    return set;
  }

  /** The successors of some residual places and of the constants of at least {@code tokens}. */
  static long[] successors(TokenFlowGraph graph, long[] residualPlaces, long tokens) {
    long[] nodes = where(graph.size(), v -> graph.isConstant(v) && graph.constant(v) >= tokens);
    for (int r : Bits.toArray(residualPlaces)) {
      Bits.set(nodes, graph.root(r));
    }
    graph.addSuccessors(nodes);
    return nodes;
  }

  /** The places of the original net in a set of nodes. */
  static long[] places(TokenFlowGraph graph, long[] nodes) {
    long[] places = Bits.full(graph.placeCount());
    Bits.and(places, nodes);
    return places;
  }

  /** The places of the residual net in a set of nodes, by their numbers in that net. */
  static long[] residualPlaces(TokenFlowGraph graph, long[] nodes) {
    return where(graph.residualCount(), r -> Bits.get(nodes, graph.root(r)));
  }
}
