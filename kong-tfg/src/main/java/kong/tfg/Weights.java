package kong.tfg;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * What one token in each root is worth in the original net, <b>if that net is safe</b>. No node
 * then gets tokens from two parents at once, so the choices under marked roots are independent.
 */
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
   * over the residual markings, of the marked places' weights.
   *
   * @param residual the weight of each residual place
   */
  public record Tokens(long[] residual, long offset) {}

  /** A token chooses one of the parts, and goes to every redundant child. */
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

  /** As {@link #markings}, with (max, +) for (+, *). */
  public static Tokens tokens(TokenFlowGraph graph) {
    long[] weight = new long[graph.size()];
    long offset = 0;
    for (int i = graph.size() - 1; i >= 0; i--) {
      int v = graph.order()[i];
      long most = 0;
      for (int part : graph.parts(v)) {
        most = Math.max(most, weight[part]);
      }
      for (int child : graph.redundant(v)) {
        most += weight[child];
      }
      // Only a dead node can seem to mark more places than there are; the cap keeps sums small.
      weight[v] = Math.min(graph.placeCount(), most + (graph.isPlace(v) ? 1 : 0));
      if (graph.isConstant(v) && graph.constant(v) > 0) {
        offset += weight[v];
      }
    }
    long[] residual = new long[graph.residualCount()];
    Arrays.setAll(residual, r -> weight[graph.root(r)]);
    return new Tokens(residual, offset);
  }
}
