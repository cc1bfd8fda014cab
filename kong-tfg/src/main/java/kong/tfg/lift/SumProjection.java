package kong.tfg.lift;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import kong.model.Arcs;
import kong.model.Equation;
import kong.tfg.TokenFlowGraph;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;

/**
 * Carries a weighted sum of tokens up one Token Flow Graph.
 *
 * <p>A token in a node is worth the node's own weight, plus the worth of each redundant child,
 * which gets a copy, plus that of the best part of an agglomeration, to which it may go. Every
 * split of a reachable residual marking is reachable, so the sum and its projection have the same
 * greatest value, in any net.
 */
public final class SumProjection {
  /** A sum over the residual places, plus what the constants are worth. */
  public record Projected(Arcs terms, BigInteger constant) {}

  /** What a token is worth to the node and its redundant children, and to its best part. */
  private record Worth(BigInteger own, BigInteger part) {
    Worth with(Worth other) {
      return new Worth(own.add(other.own), part.max(other.part));
    }
  }

  private final TokenFlowGraph graph;
  private final int[] rank;

  /** By node: where the path up from it first meets a root or a node with several parents. */
  private final int[] top;

  private final Map<Arcs, Projected> done = new HashMap<>();

  public SumProjection(TokenFlowGraph graph) {
    this.graph = graph;
    rank = new int[graph.size()];
    top = new int[graph.size()];
    for (int i = 0; i < rank.length; i++) {
      int v = graph.order()[i];
      rank[v] = i;
      top[v] = graph.parents(v).length == 1 ? top[graph.parents(v)[0]] : v;
    }
  }

  /**
   * Visits the ancestors of the places. Sums of one place share that work.
   *
   * @throws ArithmeticException if a token in a residual place is worth more than a {@code long}
   *     holds
   */
  public Projected project(Arcs sum) {
    Arcs start =
        sum.size() == 1 ? Arcs.of(new int[] {top[sum.node(0)]}, new long[] {sum.weight(0)}) : sum;
    return done.computeIfAbsent(start, this::climb);
  }

  private Projected climb(Arcs sum) {
    NavigableMap<Integer, Worth> waiting = new TreeMap<>();
    for (int i = 0; i < sum.size(); i++) {
      waiting.put(rank[sum.node(i)], new Worth(BigInteger.valueOf(sum.weight(i)), BigInteger.ZERO));
    }
    IntArrayList roots = new IntArrayList();
    LongArrayList weights = new LongArrayList();
    BigInteger constant = BigInteger.ZERO;
    while (!waiting.isEmpty()) {
      Map.Entry<Integer, Worth> last = waiting.pollLastEntry();
      int v = graph.order()[last.getKey()];
      BigInteger worth = last.getValue().own.add(last.getValue().part);
      if (graph.isConstant(v)) {
        BigInteger tokens = BigInteger.valueOf(graph.constant(v));
        constant = constant.add(tokens.multiply(worth));
      } else if (graph.isRoot(v)) {
        roots.add(graph.residualPlace(v));
        weights.add(worth.longValueExact());
      } else {
        boolean isPart = graph.removedBy(v).orElseThrow().kind() == Equation.Kind.AGGLOMERATION;
        Worth passed =
            isPart ? new Worth(BigInteger.ZERO, worth) : new Worth(worth, BigInteger.ZERO);
        for (int parent : graph.parents(v)) {
          waiting.merge(rank[parent], passed, Worth::with);
        }
      }
    }
    return new Projected(Arcs.of(roots.toArray(), weights.toArray()), constant);
  }
}
