package kong.oracle.mdd;

import java.util.Arrays;
import kong.model.bits.Bits;
import kong.model.bits.Hashes;

/**
 * A diagram whose neighbouring levels can be exchanged. The set stays the same, and only the nodes
 * of the lower level change in number. A swap writes new arrays, so a {@link #copy} is cheap.
 */
public final class LevelSwapper {
  private final DecisionDiagram original;

  /** By level: its level in the original. */
  private final int[] origins;

  private final int[][] starts;
  private final int[][] edges;
  private final Scratch scratch;

  /** What a swap needs while it runs, which all copies share. */
  private static final class Scratch {
    /** By value of the rising variable: whether the node has it, and where its edges go. */
    long[] present = new long[0];

    int[] cursor = new int[0];
    int[] sorted = new int[64];
    int[] upper = new int[64];
    int[] lower = new int[64];
    int[] lowerStarts = new int[64];
    int[] slots = new int[64];
    int mask;
    int nodes;
    long work;
  }

  public LevelSwapper(DecisionDiagram diagram) {
    original = diagram;
    int levels = diagram.encoding().levels();
    origins = new int[levels];
    starts = new int[levels][];
    edges = new int[levels][];
    scratch = new Scratch();
    for (int k = 0; k < levels; k++) {
      origins[k] = k;
      starts[k] = diagram.starts(k);
      edges[k] = diagram.edges(k);
    }
  }

  private LevelSwapper(LevelSwapper other) {
    original = other.original;
    origins = other.origins.clone();
    starts = other.starts.clone();
    edges = other.edges.clone();
    scratch = other.scratch;
    scratch.work += origins.length / 4;
  }

  public LevelSwapper copy() {
    return new LevelSwapper(this);
  }

  /** The level of the original diagram that is now at a level. */
  public int origin(int level) {
    return origins[level];
  }

  public int nodes(int level) {
    return starts[level].length - 1;
  }

  public int edges(int level) {
    return edges[level].length / 2;
  }

  /** The paths over two levels that all swaps have followed, in this and in its copies. */
  public long work() {
    return scratch.work;
  }

  public DecisionDiagram diagram() {
    long[][] counts = new long[origins.length][];
    Arrays.setAll(counts, k -> original.counts(origins[k]));
    return new DecisionDiagram(
        original.encoding().reordered(origins), starts.clone(), edges.clone(), counts);
  }

  /**
   * Exchanges a level with the one above it, unless that takes more than {@code mostPaths} paths
   * over the two. Answers whether it did.
   */
  public boolean swap(int level, long mostPaths) {
    int[] upperStarts = starts[level + 1];
    int[] upperEdges = edges[level + 1];
    int[] lowerStarts = starts[level];
    long words = 0;
    for (int at = 1; at < upperEdges.length; at += 2) {
      words += lowerStarts[upperEdges[at] + 1] - lowerStarts[upperEdges[at]];
    }
    if (words / 2 > mostPaths) {
      scratch.work += upperEdges.length / 16;
      return false;
    }
    int values = original.values(origins[level]);
    prepare(Math.toIntExact(words), values);
    int[] newStarts = new int[upperStarts.length];
    for (int node = 0; node + 1 < upperStarts.length; node++) {
      newStarts[node + 1] = regroup(level, node, Bits.words(values), newStarts[node]);
    }
    starts[level + 1] = newStarts;
    edges[level + 1] = Arrays.copyOf(scratch.upper, newStarts[newStarts.length - 1]);
    starts[level] = Arrays.copyOf(scratch.lowerStarts, scratch.nodes + 1);
    edges[level] = Arrays.copyOf(scratch.lower, scratch.lowerStarts[scratch.nodes]);
    int rising = origins[level];
    origins[level] = origins[level + 1];
    origins[level + 1] = rising;
    scratch.work += 8 + words / 2;
    return true;
  }

  private void prepare(int words, int values) {
    Scratch s = scratch;
    if (s.cursor.length < values) {
      s.cursor = new int[values];
      s.present = Bits.empty(values);
    }
    int slots = 2 * Integer.highestOneBit(words);
    if (s.slots.length < slots) {
      s.slots = new int[slots];
      s.sorted = new int[slots];
      s.upper = new int[slots];
      s.lower = new int[slots];
      s.lowerStarts = new int[slots];
    }
    s.mask = slots / 2 - 1;
    Arrays.fill(s.slots, 0, s.mask + 1, 0);
    s.nodes = 0;
  }

  /**
   * Sorts the paths under an upper node by their lower value, and makes a new lower node of each
   * run. It writes the upper node's new edges from an offset, and answers where they end.
   */
  private int regroup(int level, int node, int valueWords, int offset) {
    int[] upperEdges = edges[level + 1];
    int[] lowerStarts = starts[level];
    int[] lowerEdges = edges[level];
    int[] cursor = scratch.cursor;
    long[] present = scratch.present;
    int[] upper = scratch.upper;
    int[] sorted = scratch.sorted;
    int first = starts[level + 1][node];
    int last = starts[level + 1][node + 1];
    for (int i = first; i < last; i += 2) {
      int child = upperEdges[i + 1];
      for (int j = lowerStarts[child], end = lowerStarts[child + 1]; j < end; j += 2) {
        int value = lowerEdges[j];
        cursor[value] += 2;
        present[value >> 6] |= 1L << value;
      }
    }
    int end = offset;
    for (int w = 0, total = 0; w < valueWords; w++) {
      for (long word = present[w]; word != 0; word &= word - 1) {
        int value = w << 6 | Bits.lowest(word);
        upper[end] = value;
        end += 2;
        int length = cursor[value];
        cursor[value] = total;
        total += length;
      }
      present[w] = 0;
    }
    for (int i = first; i < last; i += 2) {
      int child = upperEdges[i + 1];
      for (int j = lowerStarts[child], stop = lowerStarts[child + 1]; j < stop; j += 2) {
        int at = cursor[lowerEdges[j]];
        sorted[at] = upperEdges[i];
        sorted[at + 1] = lowerEdges[j + 1];
        cursor[lowerEdges[j]] = at + 2;
      }
    }
    for (int at = offset, from = 0; at < end; at += 2) {
      int to = cursor[upper[at]];
      cursor[upper[at]] = 0;
      upper[at + 1] = intern(from, to);
      from = to;
    }
    return end;
  }

  /** The number of the new lower node whose edges are a range of the sorted paths. */
  private int intern(int from, int to) {
    Scratch s = scratch;
    int[] sorted = s.sorted;
    int[] lower = s.lower;
    long hash = 0;
    for (int i = from; i < to; i += 2) {
      hash = (hash + ((long) sorted[i] << 24) + sorted[i + 1] + 1) * Hashes.GOLDEN;
      hash ^= hash >>> 29;
    }
    int slot = (int) (hash >>> 32) & s.mask;
    for (; s.slots[slot] != 0; slot = (slot + 1) & s.mask) {
      int node = s.slots[slot] - 1;
      int at = s.lowerStarts[node];
      if (s.lowerStarts[node + 1] - at == to - from) {
        int i = from;
        while (i < to && sorted[i] == lower[at++]) {
          i++;
        }
        if (i == to) {
          return node;
        }
      }
    }
    int at = s.lowerStarts[s.nodes];
    for (int i = from; i < to; i++) {
      lower[at++] = sorted[i];
    }
    s.lowerStarts[++s.nodes] = at;
    s.slots[slot] = s.nodes;
    return s.nodes - 1;
  }
}
