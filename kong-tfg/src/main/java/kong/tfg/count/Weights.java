package kong.tfg.count;

import java.math.BigInteger;
import java.util.Arrays;
import kong.tfg.TokenFlowGraph;

/** What one token in each root is worth in the original net. */
public final class Weights {
  private Weights() {}

  /**
   * The original net has {@code factor} times as many markings as the sum, over the residual
   * markings, of the product of the marked places' weights.
   *
   * @param residual the weight of each residual place
   */
  public record Markings(BigInteger[] residual, BigInteger factor) {}

  /**
   * The fullest marking of the original net has {@code offset} tokens more than the greatest sum,
   * over the residual markings, of the weights of their tokens.
   *
   * @param residual the weight of a token in each residual place
   */
  public record Tokens(BigInteger[] residual, BigInteger offset) {}

  /**
   * A token chooses one of the parts, and goes to every redundant child. Holds <b>if the original
   * net is safe</b>: no node then gets tokens from two parents at once, so the choices under marked
   * roots are independent.
   */
  public static Markings markings(TokenFlowGraph graph) {
    BigInteger[] weight = new BigInteger[graph.size()];
    BigInteger factor = BigInteger.ONE;
    for (int i = graph.size() - 1; i >= 0; i--) {
      int v = graph.order()[i];
      BigInteger ways = graph.parts(v).length == 0 ? BigInteger.ONE : BigInteger.ZERO;
      for (int part : graph.parts(v)) {
        ways = ways.add(weight[part]);
      }
      for (int child : graph.redundant(v)) {
        ways = ways.multiply(weight[child]);
      }
      weight[v] = ways;
      if (graph.isConstant(v) && graph.constant(v) > 0) {
        factor = factor.multiply(graph.isBound(v) ? ways.add(BigInteger.ONE) : ways);
      }
    }
    BigInteger[] residual = new BigInteger[graph.residualCount()];
    Arrays.setAll(residual, r -> weight[graph.root(r)]);
    return new Markings(residual, factor);
  }

  /** Holds in any net: each token takes the part that yields most, whatever the others do. */
  public static Tokens tokens(TokenFlowGraph graph) {
    BigInteger[] weight = new BigInteger[graph.size()];
    BigInteger offset = BigInteger.ZERO;
    for (int i = graph.size() - 1; i >= 0; i--) {
      int v = graph.order()[i];
      BigInteger most = BigInteger.ZERO;
      for (int part : graph.parts(v)) {
        most = most.max(weight[part]);
      }
      for (int child : graph.redundant(v)) {
        most = most.add(weight[child]);
      }
      weight[v] = graph.isPlace(v) ? most.add(BigInteger.ONE) : most;
      if (graph.isConstant(v)) {
        offset = offset.add(most.multiply(BigInteger.valueOf(graph.constant(v))));
      }
    }
    BigInteger[] residual = new BigInteger[graph.residualCount()];
    Arrays.setAll(residual, r -> weight[graph.root(r)]);
    return new Tokens(residual, offset);
  }
}
