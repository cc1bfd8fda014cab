package kong.tfg.count;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import kong.model.Budget;
import kong.tfg.TokenFlowGraph;

/**
 * Weighs tokens by the number of ways to spread them down a graph, in a net that need not be safe.
 *
 * <p>A node's n tokens go to k plain places in C(n + k - 1, n) ways. Where a node has a redundant
 * child that is split again, the ways multiply, and the parts of an agglomeration above it are
 * convolved. That is exact if the graph {@link #isSeparable}.
 */
public final class SplitWeighting implements TokenWeighting {
  /** The most products in one convolution. Beyond it, counting on the original net is cheaper. */
  private static final long MOST_WORK = 50_000_000;

  /** The tables would be too large, or the budget is spent. */
  public static final class TooCostlyException extends RuntimeException {}

  private final TokenFlowGraph graph;
  private final Budget budget;

  /** The k of each node's binomial, or 0 if it needs a table. */
  private final int[] leaves;

  private final Map<Integer, BigInteger[]> tables = new HashMap<>();
  private int tableSize;

  public SplitWeighting(TokenFlowGraph graph, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    leaves = new int[graph.size()];
    for (int i = graph.size() - 1; i >= 0; i--) {
      int v = graph.order()[i];
      boolean plain =
          Arrays.stream(graph.agglomerationChildren(v)).allMatch(part -> leaves[part] > 0);
      int count =
          Math.max(
              1, Arrays.stream(graph.agglomerationChildren(v)).map(part -> leaves[part]).sum());
      for (int child : graph.redundancyChildren(v)) {
        plain &= leaves[child] == 1 || (count == 1 && leaves[child] > 0);
        count = Math.max(count, leaves[child]);
      }
      leaves[v] = plain ? count : 0;
    }
  }

  /** Whether no node with several parents leaves a choice below it. */
  public boolean isSeparable() {
    for (int v = 0; v < graph.size(); v++) {
      if (graph.parents(v).length > 1 && leaves[v] != 1) {
        return false;
      }
    }
    return true;
  }

  @Override
  public Measure measure() {
    return Measure.MARKINGS;
  }

  @Override
  public BigInteger of(int root, long tokens) {
    return ways(graph.root(root), tokens);
  }

  @Override
  public BigInteger base() {
    BigInteger base = BigInteger.ONE;
    for (int v = 0; v < graph.size(); v++) {
      if (graph.isConstant(v)) {
        long k = graph.constant(v);
        base = base.multiply(graph.isBound(v) ? waysUpTo(v, k) : ways(v, k));
      }
    }
    return base;
  }

  @Override
  public boolean isNeutral(int[] roots) {
    return Arrays.stream(roots).allMatch(r -> leaves[graph.root(r)] == 1);
  }

  private BigInteger waysUpTo(int v, long most) {
    if (leaves[v] > 0) {
      return binomial(most, leaves[v] + 1);
    }
    BigInteger sum = BigInteger.ZERO;
    for (long n = most; n >= 0; n--) {
      sum = sum.add(ways(v, n));
    }
    return sum;
  }

  private BigInteger ways(int v, long tokens) {
    if (leaves[v] > 0) {
      return binomial(tokens, leaves[v]);
    }
    if (tokens >= tableSize) {
      tabulate(Math.max(tokens, tableSize + tableSize / 4));
    }
    return table(v)[(int) tokens];
  }

  private static BigInteger binomial(long tokens, int places) {
    BigInteger large = BigInteger.valueOf(Math.max(tokens, places - 1));
    BigInteger ways = BigInteger.ONE;
    for (long i = 1; i <= Math.min(tokens, places - 1); i++) {
      ways = ways.multiply(large.add(BigInteger.valueOf(i))).divide(BigInteger.valueOf(i));
    }
    return ways;
  }

  private void tabulate(long most) {
    if ((double) most * most > MOST_WORK) {
      throw new TooCostlyException();
    }
    tableSize = (int) most + 1;
    tables.clear();
    for (int i = graph.size() - 1; i >= 0; i--) {
      int v = graph.order()[i];
      if (leaves[v] > 0) {
        continue;
      }
      int[] parts = graph.agglomerationChildren(v);
      BigInteger[] ways = parts.length == 0 ? plain(1) : table(parts[0]).clone();
      for (int j = 1; j < parts.length; j++) {
        convolve(ways, table(parts[j]));
      }
      for (int child : graph.redundancyChildren(v)) {
        BigInteger[] below = table(child);
        Arrays.setAll(ways, n -> ways[n].multiply(below[n]));
      }
      tables.put(v, ways);
    }
  }

  private BigInteger[] table(int v) {
    BigInteger[] table = tables.get(v);
    return table == null ? plain(leaves[v]) : table;
  }

  private BigInteger[] plain(int places) {
    BigInteger[] table = new BigInteger[tableSize];
    Arrays.setAll(table, n -> binomial(n, places));
    return table;
  }

  private void convolve(BigInteger[] into, BigInteger[] other) {
    for (int n = tableSize - 1; n >= 0; n--) {
      if (n > 2 && budget.isSpent()) {
        throw new TooCostlyException();
      }
      BigInteger sum = BigInteger.ZERO;
      for (int i = 0; i <= n; i++) {
        sum = sum.add(into[i].multiply(other[n - i]));
      }
      into[n] = sum;
    }
  }
}
