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

  /** What a value of a counter takes in the arrays here and in the {@link Counter}. */
  private static final long BYTES_PER_VALUE = 48;

  final int index;

  /** The next level down; the lowest has itself. */
  final Level below;

  /** The events that touch this level and nothing above. */
  final RelationNode top;

  /** By value: where the edges of {@link #top} from that value start. */
  final int[] firstEdge;

  /** By value: where those of them start that go on to lower levels. The others come first. */
  final int[] firstDeepEdge;

  final boolean hasLocalEvents;

  /** The values met so far, if the level is a counter. */
  final @Nullable Counter counter;

  final UniqueTable nodes;
  final ImageCache images;
  private final UnionCache unions;

  /** The draft's child for each value, and the values that have one. */
  int[] draft;

  long[] present;

  /** The values whose child has grown since the top events last fired from it. */
  long[] pending;

  /** The values whose child has grown since the local events last fired from it. */
  final long[] unspread;

  /** Whether the draft has grown since this was last reset. */
  boolean grown;

  /** The value that the draft below is meant for. */
  int target;

  /** Scratch space for the edges of one node. */
  int[] edges;

  private final ResourceUsage usage;

  Level(Level[] lower, int index, DecisionDiagram start, RelationNode top, ResourceUsage usage) {
    int values = start.values(index);
    counter = start.encoding().isCounter(index) ? new Counter(start.counts(index)) : null;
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
    firstDeepEdge = firstEdge.clone();
    for (int e = 0; e < top.from.length; e++) {
      firstDeepEdge[top.from[e]] += top.next[e] == RelationNode.DONE ? 1 : 0;
    }
    hasLocalEvents = !Arrays.equals(firstEdge, firstDeepEdge);
    nodes = new UniqueTable(usage);
    unions = new UnionCache(usage);
    images = new ImageCache(usage);
    draft = new int[values];
    present = Bits.empty(values);
    pending = Bits.empty(values);
    unspread = Bits.empty(values);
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

  /** Gives the draft a child for a value that has none. */
  void put(int value, int child) {
    present[value >> 6] |= 1L << value;
    draft[value] = child;
  }

  /** Makes the empty draft equal to a node. */
  void load(int node) {
    int[] words = nodes.words();
    for (int i = nodes.start(node), end = nodes.start(node + 1); i < end; i += 2) {
      put(words[i], words[i + 1]);
    }
  }

  /** Empties the draft, which began as a node, and answers the node that it equals now. */
  int store(int node) {
    int length = writeDraft();
    usage.step(length);
    clear(length);
    return grown ? nodes.intern(edges, length) : node;
  }

  /** Adds a set to the draft's child for a value. Answers whether it grew. */
  boolean add(int value, int child) {
    int old = draft[value];
    if (old == 0) {
      put(value, child);
      grown = true;
      return true;
    }
    if (old == child) {
      return false;
    }
    draft[value] = below.union(old, child);
    grown |= draft[value] != old;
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
  }

  /** The union of two different nodes of this level. */
  int union(int one, int other) {
    int a = Math.min(one, other);
    int b = one ^ other ^ a;
    int known = unions.get(a, b);
    return known != 0 ? known : merge(a, b);
  }

  private int merge(int a, int b) {
    int[] words = nodes.words();
    int[] merged = edges;
    int i = nodes.start(a);
    int j = nodes.start(b);
    int endA = nodes.start(a + 1);
    int endB = nodes.start(b + 1);
    int length = 0;
    boolean isA = true;
    boolean isB = true;
    while (i < endA && j < endB) {
      int value = words[i];
      int child = words[i + 1];
      if (value == words[j]) {
        int other = words[j + 1];
        if (child != other) {
          int both = below.union(child, other);
          isA &= both == child;
          isB &= both == other;
          child = both;
        }
        i += 2;
        j += 2;
      } else if (value < words[j]) {
        isB = false;
        i += 2;
      } else {
        value = words[j];
        child = words[j + 1];
        isA = false;
        j += 2;
      }
      merged[length] = value;
      merged[length + 1] = child;
      length += 2;
    }
    int union = isA && j == endB ? a : isB && i == endA ? b : 0;
    if (union == 0) {
      while (i < endA) {
        merged[length++] = words[i++];
      }
      while (j < endB) {
        merged[length++] = words[j++];
      }
      union = nodes.intern(merged, length);
      if (nodes.closure(a) == a && nodes.closure(b) == b) {
        nodes.setClosure(union, union);
      }
    }
    unions.put(a, b, union, nodes.count());
    usage.step(length);
    return union;
  }
}
