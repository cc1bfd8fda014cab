package kong.oracle.explorer;

import java.util.Arrays;
import kong.model.Net;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;

/**
 * Finds the transitions whose inputs are all marked, without looking at the others.
 *
 * <p>It is a trie of input sets, each spelt from its least read place to its most read one, so a
 * place that thousands of transitions read is met last. The edges of a node are words of bits, and
 * one AND with the marking picks those to follow. Transitions without effect are left out.
 */
public final class InputIndex {
  /** A node with this few transitions tests them one by one, which is faster than branching. */
  private static final int LEAF = 2;

  /** Per node: the bounds of its transitions in {@link #order}, then those of its edges. */
  private final int[] nodes;

  /** Triples: a word of the marking, the places that lead to a child, the first such child. */
  private final long[] edges;

  private final int[] order;

  /** Per entry of {@link #order}, pairs of a word and a mask: the inputs that its path lacks. */
  private final long[][] rest;

  public InputIndex(Net net) {
    int[][] spelling = new int[net.transitionCount()][];
    IntArrayList effective = new IntArrayList();
    for (int t = 0; t < spelling.length; t++) {
      if (!net.pre(t).equals(net.post(t))) {
        effective.add(t);
        spelling[t] = rarestFirst(net, net.pre(t).nodes());
      }
    }
    order = effective.toArray();
    rest = new long[order.length][];
    IntArrayList pending = IntArrayList.newListWith(0, order.length, 0);
    IntArrayList nodeList = new IntArrayList();
    LongArrayList edgeList = new LongArrayList();
    for (int i = 0; i < pending.size(); i += 3) {
      int from = pending.get(i);
      int to = pending.get(i + 1);
      int depth = pending.get(i + 2);
      int own = to - from <= LEAF ? to : sortByLetter(spelling, from, to, depth);
      for (int k = from; k < own; k++) {
        rest[k] = masks(spelling[order[k]], depth);
      }
      int firstEdge = edgeList.size();
      for (int start = own, end = own; start < to; start = end) {
        int place = spelling[order[start]][depth];
        while (end < to && spelling[order[end]][depth] == place) {
          end++;
        }
        if (edgeList.size() == firstEdge || edgeList.get(edgeList.size() - 3) != place >>> 6) {
          edgeList.addAll(place >>> 6, 0, pending.size() / 3);
        }
        edgeList.set(edgeList.size() - 2, edgeList.get(edgeList.size() - 2) | 1L << place);
        pending.addAll(start, end, depth + 1);
      }
      nodeList.addAll(from, own, firstEdge, edgeList.size());
    }
    nodes = nodeList.toArray();
    edges = edgeList.toArray();
  }

  private static int[] rarestFirst(Net net, int[] places) {
    long[] keys = new long[places.length];
    Arrays.setAll(keys, i -> (long) net.consumers(places[i]).size() << 32 | places[i]);
    Arrays.sort(keys);
    int[] sorted = new int[keys.length];
    Arrays.setAll(sorted, i -> (int) keys[i]);
    return sorted;
  }

  /** Sorts by the input at this depth; answers the end of those that have none, which go first. */
  private int sortByLetter(int[][] spelling, int from, int to, int depth) {
    long[] keys = new long[to - from];
    int ended = from;
    for (int k = from; k < to; k++) {
      int[] inputs = spelling[order[k]];
      keys[k - from] = (depth < inputs.length ? inputs[depth] + 1L : 0) << 32 | order[k];
      ended += depth < inputs.length ? 0 : 1;
    }
    Arrays.sort(keys);
    for (int k = from; k < to; k++) {
      order[k] = (int) keys[k - from];
    }
    return ended;
  }

  private static long[] masks(int[] inputs, int from) {
    Arrays.sort(inputs, from, inputs.length);
    long[] pairs = new long[2 * (inputs.length - from)];
    int size = 0;
    for (int i = from; i < inputs.length; i++) {
      if (size == 0 || pairs[size - 2] != inputs[i] >>> 6) {
        pairs[size] = (long) inputs[i] >>> 6;
        size += 2;
      }
      pairs[size - 1] |= 1L << inputs[i];
    }
    return Arrays.copyOf(pairs, size);
  }

  /** Makes room for the work of one thread in {@link #find}. */
  public int[] newScratch() {
    return new int[nodes.length / 4];
  }

  /** Lists the transitions whose inputs lie in {@code marked}, and answers how many they are. */
  public int find(long[] marked, int[] scratch, int[] found) {
    int count = 0;
    int reached = 1;
    scratch[0] = 0;
    for (int i = 0; i < reached; i++) {
      int node = 4 * scratch[i];
      for (int k = nodes[node], end = nodes[node + 1]; k < end; k++) {
        long[] pairs = rest[k];
        long missing = 0;
        for (int j = 0; j < pairs.length; j += 2) {
          missing |= pairs[j + 1] & ~marked[(int) pairs[j]];
        }
        found[count] = order[k];
        count += (int) (((missing - 1) & ~missing) >>> 63);
      }
      for (int e = nodes[node + 2], end = nodes[node + 3]; e < end; e += 3) {
        long places = edges[e + 1];
        int first = (int) edges[e + 2];
        for (long hit = places & marked[(int) edges[e]]; hit != 0; hit &= hit - 1) {
          scratch[reached++] = first + Long.bitCount(places & ((hit & -hit) - 1));
        }
      }
    }
    return count;
  }
}
