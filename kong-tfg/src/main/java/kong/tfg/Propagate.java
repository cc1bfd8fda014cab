package kong.tfg;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import kong.model.bits.BitMatrix;
import kong.tfg.StepListener.Line;

/**
 * The paper's function Propagate, which writes into C all that follows from one node not being
 * dead. It recurses as deep as the graph, and visits each node once, as the paper suggests.
 */
final class Propagate {
  private final TokenFlowGraph graph;
  private final BitMatrix c;
  private final StepListener listener;
  private final Map<Integer, Set<Integer>> visited = new HashMap<>();

  Propagate(TokenFlowGraph graph, BitMatrix c, StepListener listener) {
    this.graph = graph;
    this.c = c;
    this.listener = listener;
  }

  /** Propagates a token from v, and returns ↓v, the successors of v. */
  Set<Integer> from(int v) {
    if (visited.containsKey(v)) {
      return visited.get(v);
    }
    Set<Integer> succs = new TreeSet<>(Set.of(v));
    setProduct(Line.LIVE_NODE, succs, succs);
    for (int w : graph.agglomerationChildren(v)) {
      listener.step(Line.AGGLOMERATION_ARC, v, w);
      succs.addAll(from(w));
    }
    for (int w : graph.redundancyChildren(v)) {
      listener.step(Line.REDUNDANCY_ARC, v, w);
      Set<Integer> succr = from(w);
      setProduct(Line.REDUNDANCY_PRODUCT, succs, succr);
      succs.addAll(succr);
    }
    visited.put(v, succs);
    listener.returns(v, succs);
    return succs;
  }

  /** Sets C[v, w] to 1 for each v in one set and w in the other. */
  void setProduct(Line line, Set<Integer> these, Set<Integer> those) {
    for (int v : these) {
      for (int w : those) {
        c.setPair(v, w);
        listener.step(line, v, w);
      }
    }
  }
}
