package kong.tfg.count;

import java.math.BigInteger;
import java.util.Arrays;
import kong.tfg.TokenFlowGraph;

/** What the tokens of the residual places of a graph stand for in its original net. */
public interface TokenWeighting {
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

  /** The weights of a count of markings, which hold if the original net is safe. */
  static TokenWeighting ofSafe(TokenFlowGraph graph) {
    Weights.Markings weights = Weights.markings(graph);
    return new PerToken(Measure.MARKINGS, weights.residual(), weights.factor());
  }

  /** The weights of the max-marking, which hold in any net. */
  static TokenWeighting ofTokens(TokenFlowGraph graph) {
    Weights.Tokens weights = Weights.tokens(graph);
    return new PerToken(Measure.MAX_TOKENS, weights.residual(), weights.offset());
  }

  /** A weight for each token. */
  record PerToken(Measure measure, BigInteger[] weights, BigInteger base)
      implements TokenWeighting {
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
