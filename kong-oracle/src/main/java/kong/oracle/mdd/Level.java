package kong.oracle.mdd;

import java.util.Arrays;
import kong.model.bits.Bits;
import org.jspecify.annotations.Nullable;

/**
 * One variable's part of a diagram under construction: its nodes, its operation caches, and its
 * draft, which is the one node that is being built at this level. A saturation stays long on a few
 * neighbouring levels, so tables of their own stay in the processor's cache, and grow in small
 * steps.
 */
final class Level {
  /** The one node below the lowest level. */
  static final int TERMINAL = 1;

  /**
   * The cache keeps at least this many unions: more saves recomputing, and costs cache misses.
   * Unlike an image, a union is seldom needed again long after.
   */
  private static final int LEAST_UNIONS = 20_000;

  /** What a value of a counter takes in the arrays here and in the {@link Counter}. */
  private static final long BYTES_PER_VALUE = 48;

  final int index;

  /** The next level down; the lowest has itself. */
  final Level below;

  /** The events that touch this level and nothing above. */
  final RelationNode top;

  /** By value: where the edges of {@link #top} from that value start. */
  final int[] firstEdge;

  /** The values met so far, if the level is a counter. */
  final @Nullable Counter counter;

  UniqueTable nodes;
  OperationCache unions;
  OperationCache images;

  /** The draft's child for each value, and the values that have one. */
  int[] draft;

  long[] present;

  /** The values whose child has grown since the top events last fired from it. */
  long[] pending;

  /** The node whose image the draft is, or 0. */
  int source;

  /** The value that the draft below is meant for. */
  int target;

  /** Scratch space for the edges of one node. */
  int[] edges;

  private final ResourceUsage usage;

  Level(Level[] lower, int index, Encoding encoding, RelationNode top, ResourceUsage usage) {
    int values = encoding.values(index);
    counter = encoding.isCounter(index) ? new Counter(encoding.counts(index)) : null;
    this.usage = usage;
    this.index = index;
    this.below = index == 0 ? this : lower[index - 1];
    this.top = top;
    firstEdge = new int[values + 1];
    for (int from : top.from) {
      firstEdge[from + 1]++;
    }
    for (int value = 0; value < values; value++) {
      firstEdge[value + 1] += firstEdge[value];
    }
    nodes = new UniqueTable(usage);
    unions = new OperationCache(usage);
    images = new OperationCache(usage);
    draft = new int[values];
    present = Bits.empty(values);
    pending = Bits.empty(values);
    edges = new int[2 * values];
  }

  /** Makes room for a value that the counter has just added. */
  void admit(int value) {
    if (value >= draft.length) {
      usage.add(BYTES_PER_VALUE * draft.length);
      draft = Arrays.copyOf(draft, 2 * draft.length);
      present = Arrays.copyOf(present, Bits.words(draft.length));
      pending = Arrays.copyOf(pending, present.length);
      edges = new int[2 * draft.length];
    }
  }

  /** Adds a set to the draft's child for a value. Answers whether it grew. */
  boolean add(int value, int child) {
    int old = draft[value];
    if (old == 0) {
      Bits.set(present, value);
      draft[value] = child;
      return true;
    }
    if (old == child) {
      return false;
    }
    draft[value] = below.union(old, child);
    return draft[value] != old;
  }

  /** Writes the draft to {@link #edges}, and answers how many words that took. */
  int writeDraft() {
    int length = 0;
    for (int w = 0; w < present.length; w++) {
      for (long word = present[w]; word != 0; word &= word - 1) {
        int value = w << 6 | Bits.lowest(word);
        edges[length++] = value;
        edges[length++] = draft[value];
      }
    }
    return length;
  }

  /** Empties the draft, which {@link #writeDraft} has just written in so many words. */
  void clear(int length) {
    for (int i = 0; i < length; i += 2) {
      draft[edges[i]] = 0;
    }
    Arrays.fill(present, 0);
    source = 0;
  }

  /** The union of two different nodes of this level. */
  private int union(int one, int other) {
    int a = Math.min(one, other);
    int b = Math.max(one, other);
    int known = unions.get(a, b);
    if (known != OperationCache.MISSING) {
      return known;
    }
    int[] words = nodes.words();
    int i = a + 1;
    int j = b + 1;
    int endA = i + words[a];
    int endB = j + words[b];
    int length = 0;
    boolean isA = true;
    boolean isB = true;
    while (i < endA || j < endB) {
      int valueA = i < endA ? words[i] : Integer.MAX_VALUE;
      int valueB = j < endB ? words[j] : Integer.MAX_VALUE;
      int childA = valueA <= valueB ? words[i + 1] : 0;
      int childB = valueB <= valueA ? words[j + 1] : 0;
      int child =
          childA == 0 || childB == 0 || childA == childB
              ? childA | childB
              : below.union(childA, childB);
      i += childA == 0 ? 0 : 2;
      j += childB == 0 ? 0 : 2;
      isA &= child == childA;
      isB &= child == childB;
      edges[length++] = Math.min(valueA, valueB);
      edges[length++] = child;
    }
    int union = isA ? a : isB ? b : nodes.intern(edges, length);
    unions.limit(Math.max(LEAST_UNIONS, nodes.end() >> 4));
    unions.put(a, b, union);
    usage.step(length);
    return union;
  }
}
