package kong.oracle.mdd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.BooleanSupplier;
import kong.model.Arcs;
import kong.model.bits.Bits;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;

/**
 * An immutable set of markings, as a multi-valued decision diagram: a path from the root to the
 * terminal picks one value for each level of an {@link Encoding}. The nodes of each level are
 * numbered from 0, and each lies on such a path. Only in the snapshot of an unfinished saturation
 * may a marking have two paths.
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

  private DecisionDiagram(Encoding encoding, int[][] starts, int[][] edges, long[][] counts) {
    this.encoding = encoding;
    this.starts = starts;
    this.edges = edges;
    this.counts = counts;
  }

  /**
   * Copies the markings that the drafts hold, each under the target values of the levels above it.
   */
  static DecisionDiagram of(Encoding encoding, Level[] levels) {
    int lowestDraft = 0;
    while (Bits.isEmpty(levels[lowestDraft].present)) {
      lowestDraft++;
    }
    int[][] starts = new int[levels.length][];
    int[][] edges = new int[levels.length][];
    long[][] counts = new long[levels.length][];
    IntArrayList nodes = IntArrayList.newListWith(0);
    for (int k = levels.length - 1; k >= 0; k--) {
      Level level = levels[k];
      counts[k] = level.counter == null ? new long[0] : level.counter.toArray();
      // Here node 0 stands for the level's draft.
      IntArrayList found = new IntArrayList();
      starts[k] = new int[nodes.size() + 1];
      int[] words = level.nodes.words();
      for (int i = 0; i < nodes.size(); i++) {
        int node = nodes.get(i);
        if (node == 0) {
          found.addAll(Arrays.copyOf(level.edges, level.writeDraft()));
          if (k > lowestDraft) {
            found.addAll(level.target, 0);
          }
        }
        for (int at = node + 1; at <= node + words[node]; at++) {
          found.add(words[at]);
        }
        starts[k][i + 1] = found.size();
      }
      edges[k] = found.toArray();
      nodes = renumberChildren(edges[k]);
    }
    return new DecisionDiagram(encoding, starts, edges, counts);
  }

  private static IntArrayList renumberChildren(int[] edges) {
    IntArrayList children = new IntArrayList();
    IntIntHashMap numbers = new IntIntHashMap();
    for (int at = 1; at < edges.length; at += 2) {
      int number = numbers.getIfAbsentPut(edges[at], children.size());
      if (number == children.size()) {
        children.add(edges[at]);
      }
      edges[at] = number;
    }
    return children;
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
    boolean[] taken = new boolean[Math.max(counts[level].length, encoding.values(level))];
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
      boolean[] allowed = new boolean[Math.max(counts[k].length, encoding.values(k))];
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
