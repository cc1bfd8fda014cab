package kong.questions;

import java.math.BigInteger;
import java.util.Arrays;
import kong.tfg.TokenFlowGraph;
import kong.tfg.Weights;

/** What the tokens of the residual places of a graph stand for in its original net. */
interface Worth {
  Measure measure();

  /** The share of so many tokens, at least one, in a residual place. */
  BigInteger of(int root, long tokens);

  /** The share of the constants. */
  BigInteger base();

  /** Whether each marking of these residual places counts for exactly one. */
  boolean isNeutral(int[] roots);

  /** The share of a marking of some residual places. */
  default BigInteger of(int[] roots, long[] tokens) {
    BigInteger worth = measure().unit();
    for (int p = 0; p < roots.length; p++) {
      if (tokens[p] > 0) {
        worth = measure().both(worth, of(roots[p], tokens[p]));
      }
    }
    return worth;
  }

  /** The weights of the paper, which hold if the original net is safe. */
  static Worth ofSafe(TokenFlowGraph graph, Measure measure) {
    if (measure == Measure.MARKINGS) {
      Weights.Markings weights = Weights.markings(graph);
      return new PerToken(measure, weights.residual(), weights.factor());
    }
    Weights.Tokens weights = Weights.tokens(graph);
    return new PerToken(
        measure,
        Arrays.stream(weights.residual()).mapToObj(BigInteger::valueOf).toArray(BigInteger[]::new),
        BigInteger.valueOf(weights.offset()));
  }

  /** Holds in any net: each token takes the part that yields most, whatever the others do. */
  static Worth ofTokens(TokenFlowGraph graph) {
    BigInteger[] weight = new BigInteger[graph.size()];
    BigInteger base = BigInteger.ZERO;
    for (int i = graph.size() - 1; i >= 0; i--) {
      int v = graph.order()[i];
      weight[v] = graph.isPlace(v) ? BigInteger.ONE : BigInteger.ZERO;
      for (int part : graph.parts(v)) {
        weight[v] = weight[v].max(weight[part]);
      }
      for (int child : graph.redundant(v)) {
        weight[v] = weight[v].add(weight[child]);
      }
      if (graph.isConstant(v)) {
        base = base.add(weight[v].multiply(BigInteger.valueOf(graph.constant(v))));
      }
    }
    BigInteger[] roots = new BigInteger[graph.residualCount()];
    Arrays.setAll(roots, r -> weight[graph.root(r)]);
    return new PerToken(Measure.MAX_TOKENS, roots, base);
  }

  /** A weight for each token. */
  record PerToken(Measure measure, BigInteger[] weights, BigInteger base) implements Worth {
    @Override
    public BigInteger of(int root, long tokens) {
      return tokens == 1 ? weights[root] : weights[root].multiply(BigInteger.valueOf(tokens));
    }

    @Override
    public boolean isNeutral(int[] roots) {
      return measure == Measure.MARKINGS
          && Arrays.stream(roots).allMatch(r -> weights[r].equals(BigInteger.ONE));
    }
  }
}
