package kong.tfg;

import java.util.Optional;
import kong.model.Equation;
import kong.model.Marking;

/**
 * The tokens of every node under one marking of the original net.
 *
 * <p>An inserted node is the sum of its parts, so a marking extends in one way only. It is
 * reachable exactly when no equation is {@link #broken} and the {@link #residual} marking is
 * reachable: the paper's theorem of configuration reachability. Holds for all nets, safe or not.
 */
public final class Configuration {
  private final TokenFlowGraph graph;
  private final long[] tokens;

  private Configuration(TokenFlowGraph graph, long[] tokens) {
    this.graph = graph;
    this.tokens = tokens;
  }

  /**
   * Projects a marking up the graph, in linear time.
   *
   * @throws ArithmeticException if a node would hold more tokens than a {@code long}
   */
  public static Configuration of(TokenFlowGraph graph, Marking marking) {
    long[] tokens = new long[graph.size()];
    for (int i = graph.size() - 1; i >= 0; i--) {
      int v = graph.order()[i];
      if (graph.isPlace(v)) {
        tokens[v] = marking.tokens(v);
      } else if (graph.isConstant(v)) {
        long value = graph.constant(v);
        tokens[v] = graph.isBound(v) ? Math.min(value, tokens[graph.redundant(v)[0]]) : value;
      } else {
        for (int part : graph.parts(v)) {
          tokens[v] = Math.addExact(tokens[v], tokens[part]);
        }
      }
    }
    return new Configuration(graph, tokens);
  }

  public long tokens(int node) {
    return tokens[node];
  }

  /** An equation that the marking does not satisfy, which proves it unreachable. */
  public Optional<Equation> broken() {
    for (int v = 0; v < tokens.length; v++) {
      if (graph.parts(v).length > 0 && !isSum(v, graph.parts(v))) {
        return graph.splitBy(v);
      }
      if (graph.isRedundant(v) && !isSum(v, graph.parents(v))) {
        return graph.removedBy(v);
      }
    }
    return Optional.empty();
  }

  private boolean isSum(int v, int[] terms) {
    long rest = tokens[v];
    for (int i = 0; i < terms.length && rest >= 0; i++) {
      rest -= tokens[terms[i]];
    }
    return rest == 0;
  }

  /** The marking of the residual net. */
  public Marking residual() {
    long[] roots = new long[graph.residualCount()];
    for (int r = 0; r < roots.length; r++) {
      roots[r] = tokens[graph.root(r)];
    }
    return Marking.of(roots);
  }
}
