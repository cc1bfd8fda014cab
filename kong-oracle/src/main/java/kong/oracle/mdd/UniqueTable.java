package kong.oracle.mdd;

import java.util.Arrays;
import kong.model.bits.Hashes;

/**
 * The unique table of one level, which stores each node once. A node is an offset into one array,
 * which holds its length and then its edges as value and child, by rising value. Edges to the empty
 * set, node 0, are left out.
 */
final class UniqueTable {
  private final ResourceUsage usage;
  private int[] words = new int[32];
  private int end = 1;

  /**
   * A slot has the hash in its high half and the node in its low half, so a probe reads a node only
   * to confirm a match.
   */
  private long[] slots = new long[8];

  private int count;

  UniqueTable(ResourceUsage usage) {
    this.usage = usage;
    usage.add(bytes());
  }

  /** The array that nodes point into, until the next one is added. */
  int[] words() {
    return words;
  }

  /** One more than the greatest node. */
  int end() {
    return end;
  }

  /** The node whose edges are the first {@code length} words of {@code edges}, or else 0. */
  int find(int[] edges, int length) {
    return (int) slots[slotOf(edges, length, hash(edges, length))];
  }

  /** As {@link #find}, but adds the node if it is new. */
  int intern(int[] edges, int length) {
    int hash = hash(edges, length);
    int slot = slotOf(edges, length, hash);
    if (slots[slot] != 0) {
      return (int) slots[slot];
    }
    int node = end;
    end += length + 1;
    if (end > words.length) {
      usage.add(-4L * words.length);
      words = Arrays.copyOf(words, Math.max(end, 2 * words.length));
      usage.add(4L * words.length);
    }
    words[node] = length;
    for (int i = 0; i < length; i++) {
      words[node + 1 + i] = edges[i];
    }
    slots[slot] = (long) hash << 32 | node;
    if (++count > (slots.length >> 1) + (slots.length >> 3)) {
      grow();
    }
    return node;
  }

  /** Gives the memory back; no node is to be added again. */
  void discard() {
    usage.add(-bytes());
  }

  private long bytes() {
    return 4L * words.length + 8L * slots.length;
  }

  private int slotOf(int[] edges, int length, int hash) {
    int mask = slots.length - 1;
    for (int slot = hash & mask; ; slot = (slot + 1) & mask) {
      long entry = slots[slot];
      if (entry == 0 || ((int) (entry >>> 32) == hash && matches((int) entry, edges, length))) {
        return slot;
      }
    }
  }

  private boolean matches(int node, int[] edges, int length) {
    if (words[node] != length) {
      return false;
    }
    for (int i = 0; i < length; i++) {
      if (words[node + 1 + i] != edges[i]) {
        return false;
      }
    }
    return true;
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    usage.add(8L * old.length);
    int mask = slots.length - 1;
    for (long entry : old) {
      if (entry != 0) {
        int slot = (int) (entry >>> 32) & mask;
        while (slots[slot] != 0) {
          slot = (slot + 1) & mask;
        }
        slots[slot] = entry;
      }
    }
  }

  private static int hash(int[] edges, int length) {
    long hash = 0;
    for (int i = 0; i < length; i += 2) {
      hash = (hash + ((long) edges[i] << 24) + edges[i + 1]) * Hashes.GOLDEN;
      hash ^= hash >>> 29;
    }
    return (int) (hash >>> 32);
  }
}
