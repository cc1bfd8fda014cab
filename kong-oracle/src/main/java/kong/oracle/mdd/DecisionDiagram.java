package kong.oracle.mdd;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.BooleanSupplier;
import kong.model.Arcs;
import kong.model.bits.Bits;

/**
 * An immutable set of markings, as a multi-valued decision diagram: a path from the root to the
 * terminal picks one value for each level of an {@link Encoding}. The nodes of each level are
 * numbered from 0, and each lies on such a path.
 */
public final class DecisionDiagram {
  /** Fewer nodes between polls stop a fold sooner, and cost more polls. */
  private static final int NODES_PER_POLL = 32;

  private final Encoding encoding;

  /** By level: where the edges of each node start and end, and the edges as value and child. */
  private final int[][] starts;

  private final int[][] edges;

  /** By level: the tokens that each value of a counter stands for. */
  private final long[][] counts;

  /** The weight of so many tokens, at least one, in a place. */
  public interface Weight<T> {
    T of(int place, long tokens);
  }

  DecisionDiagram(Encoding encoding, int[][] starts, int[][] edges, long[][] counts) {
    this.encoding = encoding;
    this.starts = starts;
    this.edges = edges;
    this.counts = counts;
  }

  /** The initial marking alone. */
  public static DecisionDiagram initial(Encoding encoding) {
    int[][] starts = new int[encoding.levels()][];
    int[][] edges = new int[starts.length][];
    long[][] counts = new long[starts.length][];
    for (int k = 0; k < starts.length; k++) {
      int value = encoding.initial(k);
      counts[k] = encoding.counts(k);
      if (encoding.isCounter(k)) {
        Counter counter = new Counter(counts[k]);
        long tokens = encoding.net().initial().tokens(encoding.group(k)[0]);
        value = counter.valueOf(tokens);
        counts[k] = counter.toArray();
      }
      starts[k] = new int[] {0, 2};
      edges[k] = new int[] {value, 0};
    }
    return new DecisionDiagram(encoding, starts, edges, counts);
  }

  /** The number of nodes. */
  public long size() {
    long size = 0;
    for (int k = 0; k < starts.length; k++) {
      size += width(k);
    }
    return size;
  }

  /** The number of values of a level. */
  int values(int level) {
    return Math.max(counts[level].length, encoding.values(level));
  }

  /** The tokens that each value of a level stands for, if it is a counter. */
  long[] counts(int level) {
    return counts[level];
  }

  public Encoding encoding() {
    return encoding;
  }

  /** The number of nodes of a level; level -1 has the terminal. */
  int width(int level) {
    return level < 0 ? 1 : starts[level].length - 1;
  }

  /** Where the edges of each node start in {@link #edges}, and last where they all end. */
  int[] starts(int level) {
    return starts[level];
  }

  /** The edges of a level, as value and child. */
  int[] edges(int level) {
    return edges[level];
  }

  long tokens(int level, int value) {
    return encoding.isCounter(level) ? counts[level][value] : Math.min(value, 1);
  }

  /** The most tokens that a marking has in a place. */
  public long mostTokens(int place) {
    int level = encoding.levelOf(place);
    long most = 0;
    for (int at = 0; level >= 0 && at < edges[level].length; at += 2) {
      int value = edges[level][at];
      if (value != 0 && encoding.placeOf(level, value) == place) {
        most = Math.max(most, tokens(level, value));
      }
    }
    return most;
  }

  /**
   * The sum over the markings of the product of the weights of their marked places, in a
   * commutative semiring whose product has the unit {@code one}. It is empty if told to stop.
   */
  public <T> Optional<T> fold(
      Weight<T> weight,
      T one,
      BinaryOperator<T> plus,
      BinaryOperator<T> times,
      BooleanSupplier proceed) {
    List<T> below = List.of(one);
    for (int k = 0; k < edges.length; k++) {
      List<T> weights = weights(k, weight, one);
      List<T> here = new ArrayList<>(width(k));
      for (int node = 0; node < width(k); node++) {
        if (node % NODES_PER_POLL == 0 && !proceed.getAsBoolean()) {
          return Optional.empty();
        }
        for (int at = starts[k][node]; at < starts[k][node + 1]; at += 2) {
          T factor = weights.get(edges[k][at]);
          T term = below.get(edges[k][at + 1]);
          term = factor.equals(one) ? term : times.apply(term, factor);
          if (at == starts[k][node]) {
            here.add(term);
          } else {
            here.set(node, plus.apply(here.get(node), term));
          }
        }
      }
      below = here;
    }
    return Optional.of(below.get(0));
  }

  /** The weight of each value of a level; only the values that some marking has are weighed. */
  private <T> List<T> weights(int level, Weight<T> weight, T one) {
    boolean[] taken = new boolean[values(level)];
    for (int at = 0; at < edges[level].length; at += 2) {
      taken[edges[level][at]] = true;
    }
    List<T> weights = new ArrayList<>(taken.length);
    for (int value = 0; value < taken.length; value++) {
      boolean marks = value > 0 && taken[value];
      weights.add(marks ? weight.of(encoding.placeOf(level, value), tokens(level, value)) : one);
    }
    return weights;
  }

  /** The logarithm of the number of paths, roughly. */
  public double logSize() {
    double[] below = {1};
    double scale = 0;
    for (int k = 0; k < edges.length; k++) {
      double[] here = new double[width(k)];
      double most = Double.MIN_NORMAL;
      for (int node = 0; node < here.length; node++) {
        for (int at = starts[k][node]; at < starts[k][node + 1]; at += 2) {
          here[node] += below[edges[k][at + 1]];
        }
        most = Math.max(most, here[node]);
      }
      for (int node = 0; node < here.length; node++) {
        here[node] /= most;
      }
      scale += Math.log(most);
      below = here;
    }
    return scale;
  }

  /**
   * Whether some marking has at least these tokens, or else {@code exactly} these and no other.
   * Visits only the levels between those that are constrained.
   */
  public boolean has(Arcs demand, boolean exactly) {
    int[] place = new int[edges.length];
    long[] wanted = new long[edges.length];
    int top = exactly ? edges.length - 1 : 0;
    int bottom = exactly ? 0 : edges.length;
    for (int i = 0; i < demand.size(); i++) {
      int level = encoding.levelOf(demand.node(i));
      if (level < 0 || wanted[level] > 0) {
        return false;
      }
      place[level] = demand.node(i);
      wanted[level] = demand.weight(i);
      top = Math.max(top, level);
      bottom = Math.min(bottom, level);
    }
    long[] nodes = Bits.full(width(top));
    for (int k = top; k >= bottom && !Bits.isEmpty(nodes); k--) {
      long[] children = Bits.empty(width(k - 1));
      boolean[] allowed = new boolean[values(k)];
      for (int value = 0; value < allowed.length; value++) {
        long tokens = tokens(k, value);
        allowed[value] =
            (exactly ? tokens == wanted[k] : tokens >= wanted[k])
                && (wanted[k] == 0 || encoding.placeOf(k, value) == place[k]);
      }
      for (int node = Bits.next(nodes, 0); node >= 0; node = Bits.next(nodes, node + 1)) {
        for (int at = starts[k][node]; at < starts[k][node + 1]; at += 2) {
          if (allowed[edges[k][at]]) {
            Bits.set(children, edges[k][at + 1]);
          }
        }
      }
      nodes = children;
    }
    return !Bits.isEmpty(nodes);
  }
}
