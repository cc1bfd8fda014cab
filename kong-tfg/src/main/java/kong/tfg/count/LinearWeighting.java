package kong.tfg.count;

import static java.math.BigInteger.ONE;

import java.math.BigInteger;
import kong.tfg.TokenFlowGraph;

/**
 * A weight for one token in each residual place. A token goes to one agglomeration child of a node
 * and to all its redundancy children, so a node's weight combines the former by {@link
 * Measure#either} and the latter by {@link Measure#both}.
 *
 * <p>For the max-marking this holds in any net, since each token takes its best path whatever the
 * others do. For the number of markings it holds <b>only if the original net is safe</b>: by the
 * lemma of safe configurations no node then has two tokens, so the choices are independent.
 */
public final class LinearWeighting implements TokenWeighting {
  private final TokenFlowGraph graph;
  private final Measure measure;
  private final BigInteger[] weight;

  public LinearWeighting(TokenFlowGraph graph, Measure measure) {
    this.graph = graph;
    this.measure = measure;
    weight = new BigInteger[graph.size()];
    for (int i = graph.size() - 1; i >= 0; i--) {
      int v = graph.order()[i];
      int[] parts = graph.agglomerationChildren(v);
      BigInteger below = parts.length == 0 ? measure.unit() : weight[parts[0]];
      for (int j = 1; j < parts.length; j++) {
        below = measure.either(below, weight[parts[j]]);
      }
      for (int child : graph.redundancyChildren(v)) {
        below = measure.both(below, weight[child]);
      }
      weight[v] = graph.isPlace(v) ? measure.both(below, ONE) : below;
    }
  }

  @Override
  public Measure measure() {
    return measure;
  }

  @Override
  public BigInteger of(int root, long tokens) {
    return times(graph.root(root), tokens);
  }

  private BigInteger times(int v, long tokens) {
    return tokens == 1 ? weight[v] : weight[v].multiply(BigInteger.valueOf(tokens));
  }

  @Override
  public BigInteger base() {
    BigInteger base = measure.unit();
    for (int v = 0; v < graph.size(); v++) {
      if (graph.isConstant(v) && graph.constant(v) > 0) {
        BigInteger full = times(v, graph.constant(v));
        base = measure.both(base, graph.isBound(v) ? measure.either(full, measure.unit()) : full);
      }
    }
    return base;
  }

  @Override
  public boolean isNeutral(int root) {
    return measure == Measure.MARKINGS && of(root, 1).equals(ONE);
  }
}
