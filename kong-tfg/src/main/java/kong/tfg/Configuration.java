package kong.tfg;

import java.util.Arrays;
import java.util.Optional;
import kong.model.Equation;
import kong.model.Marking;

/**
 * A total configuration, which gives tokens to every node: Definition 3.3 of the paper.
 *
 * <p>An inserted node is the sum of its agglomeration children, so a marking of the original net
 * extends in one way only. By Theorem 3.3 the marking is reachable exactly when no equation is
 * {@link #broken} and the {@link #residual} marking is reachable. This holds for all nets, safe or
 * not.
 */
public final class Configuration {
  private final TokenFlowGraph graph;
  private final long[] tokens;

  /**
   * Extends a marking up the graph, in linear time.
   *
   * @throws ArithmeticException if a node would hold more tokens than a {@code long}
   */
  public static Configuration of(TokenFlowGraph graph, Marking marking) {
    return new Configuration(graph, marking);
  }

  private Configuration(TokenFlowGraph graph, Marking marking) {
    this.graph = graph;
    tokens = Arrays.copyOf(marking.toArray(), graph.size());
    for (int i = graph.size() - 1; i >= 0; i--) {
      int v = graph.order()[i];
      if (graph.isConstant(v)) {
        long n = graph.constant(v);
        tokens[v] = graph.isBound(v) ? Math.min(n, tokens[graph.redundancyChildren(v)[0]]) : n;
      } else if (!graph.isPlace(v)) {
        tokens[v] = sum(tokens, graph.agglomerationChildren(v));
      }
    }
  }

  static long sum(long[] tokens, int[] nodes) {
    long sum = 0;
    for (int v : nodes) {
      sum = Math.addExact(sum, tokens[v]);
    }
    return sum;
  }

  public long tokens(int node) {
    return tokens[node];
  }

  /**
   * An equation that fails the condition (CEq), which proves the marking unreachable. If there is
   * none, the configuration is well-defined, and by Lemma 3.1 it is a solution of E.
   */
  public Optional<Equation> broken() {
    NodeEquation first = null;
    for (NodeEquation sum : graph.equations()) {
      long rest = tokens[sum.node()];
      for (int i = 0; i < sum.terms().length && rest >= 0; i++) {
        rest -= tokens[sum.terms()[i]];
      }
      if (rest != 0 && (first == null || sum.node() < first.node())) {
        first = sum;
      }
    }
    return Optional.ofNullable(first).map(NodeEquation::equation);
  }

  /** The configuration restricted to the residual net. */
  public Marking residual() {
    long[] roots = new long[graph.residualCount()];
    Arrays.setAll(roots, r -> tokens[graph.root(r)]);
    return Marking.of(roots);
  }
}
