package kong.model;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The arcs on one side of a node: an immutable sparse vector of positive weights, sorted by node.
 */
public final class Arcs {

  public static final Arcs NONE = new Arcs(new int[0], null);

  private final int[] nodes;
  private final long @Nullable [] weights;

  /** Takes over both arrays. Null weights stand for weights that are all 1. */
  Arcs(int[] nodes, long @Nullable [] weights) {
    this.nodes = nodes;
    this.weights = weights;
  }

  /**
   * Sorts the arcs, and adds up the weights of those that share a node.
   *
   * @throws ArithmeticException if a sum overflows
   */
  public static Arcs of(int[] nodes, long[] weights) {
    long[] order = new long[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      order[i] = (long) nodes[i] << 32 | i;
    }
    Arrays.sort(order);
    int[] distinct = new int[nodes.length];
    long[] sums = new long[nodes.length];
    int size = 0;
    boolean ordinary = true;
    for (long entry : order) {
      int i = (int) entry;
      if (weights[i] <= 0) {
        throw new IllegalArgumentException("arc weight " + weights[i] + " is not positive");
      }
      if (size == 0 || distinct[size - 1] != nodes[i]) {
        distinct[size++] = nodes[i];
      }
      sums[size - 1] = Math.addExact(sums[size - 1], weights[i]);
      ordinary &= sums[size - 1] == 1;
    }
    return size == 0
        ? NONE
        : new Arcs(Arrays.copyOf(distinct, size), ordinary ? null : Arrays.copyOf(sums, size));
  }

  /** Arcs of weight 1 for each mention of a node. */
  public static Arcs of(int... nodes) {
    long[] ones = new long[nodes.length];
    Arrays.fill(ones, 1);
    return of(nodes, ones);
  }

  public int size() {
    return nodes.length;
  }

  public boolean isEmpty() {
    return nodes.length == 0;
  }

  public int node(int i) {
    return nodes[i];
  }

  public long weight(int i) {
    return weights == null ? 1 : weights[i];
  }

  /** The array itself, for hot loops. Never write to it. */
  public int[] nodes() {
    return nodes;
  }

  /** The weight of the arc to this node, or 0 if there is none. */
  public long weightOf(int node) {
    int i = Arrays.binarySearch(nodes, node);
    return i < 0 ? 0 : weight(i);
  }

  /** Whether each node has at least the weight of its arc in {@code tokens}. */
  public boolean isCoveredBy(long[] tokens) {
    for (int i = 0; i < nodes.length; i++) {
      if (tokens[nodes[i]] < weight(i)) {
        return false;
      }
    }
    return true;
  }

  /** Whether every weight is 1. */
  public boolean isOrdinary() {
    return weights == null;
  }

  /** The arcs as Tina spells them, each after a blank: {@code " p q*2"}. */
  public String format(IntFunction<String> name) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < nodes.length; i++) {
      text.append(' ').append(name.apply(nodes[i])).append(weight(i) > 1 ? "*" + weight(i) : "");
    }
    return text.toString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Arcs arcs
        && Arrays.equals(nodes, arcs.nodes)
        && Arrays.equals(weights, arcs.weights);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(nodes) + Arrays.hashCode(weights);
  }

  /** Turns the arcs of each row into the arcs of each of {@code columns} nodes. */
  static Arcs[] transpose(Arcs[] rows, int columns) {
    int[] degree = new int[columns];
    boolean[] weighted = new boolean[columns];
    for (Arcs row : rows) {
      for (int i = 0; i < row.size(); i++) {
        degree[row.node(i)]++;
        weighted[row.node(i)] |= row.weight(i) != 1;
      }
    }
    Arcs[] result = new Arcs[columns];
    for (int c = 0; c < columns; c++) {
      result[c] =
          degree[c] == 0
              ? NONE
              : new Arcs(new int[degree[c]], weighted[c] ? new long[degree[c]] : null);
    }
    for (int r = rows.length - 1; r >= 0; r--) {
      for (int i = 0; i < rows[r].size(); i++) {
        Arcs column = result[rows[r].node(i)];
        int at = --degree[rows[r].node(i)];
        column.nodes[at] = r;
        if (column.weights != null) {
          column.weights[at] = rows[r].weight(i);
        }
      }
    }
    return result;
  }
}
