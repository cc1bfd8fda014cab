package kong.oracle.mdd;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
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
  private final Encoding encoding;

  /** By level: where the edges of each node start and end, and the edges as value and child. */
  private final int[][] starts;

  private final int[][] edges;

  private DecisionDiagram(Encoding encoding, int[][] starts, int[][] edges) {
    this.encoding = encoding;
    this.starts = starts;
    this.edges = edges;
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
    IntArrayList nodes = IntArrayList.newListWith(0);
    for (int k = levels.length - 1; k >= 0; k--) {
      Level level = levels[k];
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
    return new DecisionDiagram(encoding, starts, edges);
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

  /** The sum over the markings of the product of their places' weights, in some semiring. */
  public BigInteger fold(
      IntFunction<BigInteger> weight,
      BigInteger one,
      BinaryOperator<BigInteger> plus,
      BinaryOperator<BigInteger> times) {
    BigInteger[] below = {one};
    for (int k = 0; k < edges.length; k++) {
      BigInteger[] here = new BigInteger[width(k)];
      for (int node = 0; node < here.length; node++) {
        for (int at = starts[k][node]; at < starts[k][node + 1]; at += 2) {
          int value = edges[k][at];
          BigInteger term = below[edges[k][at + 1]];
          if (value != 0) {
            term = times.apply(term, weight.apply(encoding.group(k)[value - 1]));
          }
          here[node] = at == starts[k][node] ? term : plus.apply(here[node], term);
        }
      }
      below = here;
    }
    return below[0];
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
   * Whether some marking marks all these places, and, if {@code exactly}, no other. Visits only the
   * levels between those that are constrained.
   */
  public boolean marks(int[] places, boolean exactly) {
    int[] wanted = new int[edges.length];
    Arrays.fill(wanted, exactly ? 0 : -1);
    int top = exactly ? edges.length - 1 : 0;
    int bottom = exactly ? 0 : edges.length;
    for (int place : places) {
      int level = encoding.levelOf(place);
      if (level < 0 || (wanted[level] > 0 && wanted[level] != encoding.valueOf(place))) {
        return false;
      }
      wanted[level] = encoding.valueOf(place);
      top = Math.max(top, level);
      bottom = Math.min(bottom, level);
    }
    long[] nodes = Bits.full(width(top));
    for (int k = top; k >= bottom && !Bits.isEmpty(nodes); k--) {
      long[] children = Bits.empty(width(k - 1));
      for (int node = Bits.next(nodes, 0); node >= 0; node = Bits.next(nodes, node + 1)) {
        for (int at = starts[k][node]; at < starts[k][node + 1]; at += 2) {
          if (wanted[k] < 0 || wanted[k] == edges[k][at]) {
            Bits.set(children, edges[k][at + 1]);
          }
        }
      }
      nodes = children;
    }
    return !Bits.isEmpty(nodes);
  }
}
