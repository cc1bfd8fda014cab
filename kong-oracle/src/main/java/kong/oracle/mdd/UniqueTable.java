package kong.oracle.mdd;

import kong.model.bits.Hashes;

/**
 * The unique table of one level, which stores each node once. Nodes are numbered from 1 as they
 * come, and 0 is the empty set. A node is its edges, as value and child by rising value, without
 * those to the empty set.
 */
final class UniqueTable {
  private final ResourceUsage usage;
  private int[] words = new int[16];

  /** By node: where its edges start in {@link #words}, which is where those before it end. */
  private int[] starts = new int[8];

  private int[] closures = new int[8];

  /**
   * A slot has the hash in its high half and the node in its low half, so a probe reads a node only
   * to confirm a match.
   */
  private long[] slots = new long[8];

  /**
   * By node of the level below: the first node whose newest child it is. Such a node is in no slot.
   * That child is mostly recent, so this spares many new nodes a wait for memory.
   */
  private int[] firstParents = new int[8];

  private int count;
  private int hashed;

  UniqueTable(ResourceUsage usage) {
    this.usage = usage;
    usage.add(
        4L * (words.length + starts.length + closures.length + firstParents.length)
            + 8L * slots.length);
  }

  /** The edges of all nodes so far. They never change, but a later node may need a new array. */
  int[] words() {
    return words;
  }

  /** Where the edges of a node start; they end where those of the next one start. */
  int start(int node) {
    return starts[node];
  }

  int count() {
    return count;
  }

  /** The least saturated node that includes a node, or 0 if that is not known yet. */
  int closure(int node) {
    return closures[node];
  }

  void setClosure(int node, int closure) {
    closures[node] = closure;
  }

  /** The node whose edges are the first {@code length} words of {@code edges}, added if new. */
  int intern(int[] edges, int length) {
    int newest = edges[1];
    for (int i = 3; i < length; i += 2) {
      newest = Math.max(newest, edges[i]);
    }
    while (newest >= firstParents.length) {
      firstParents = usage.doubled(firstParents);
    }
    int first = firstParents[newest];
    if (first == 0) {
      firstParents[newest] = append(edges, length);
      return count;
    }
    return matches(first, edges, length) ? first : internByHash(edges, length);
  }

  private int internByHash(int[] edges, int length) {
    long mixed = 0;
    for (int i = 0; i < length; i += 2) {
      mixed = (mixed + ((long) edges[i] << 32) + edges[i + 1]) * Hashes.GOLDEN;
      mixed ^= mixed >>> 29;
    }
    int hash = (int) ((mixed * Hashes.GOLDEN) >>> 32);
    long[] table = slots;
    int mask = table.length - 1;
    int slot = hash & mask;
    for (long entry; (entry = table[slot]) != 0; slot = (slot + 1) & mask) {
      if ((int) (entry >>> 32) == hash && matches((int) entry, edges, length)) {
        return (int) entry;
      }
    }
    int node = append(edges, length);
    table[slot] = (long) hash << 32 | node;
    if (++hashed > (table.length >> 1) + (table.length >> 3)) {
      grow();
    }
    return node;
  }

  private int append(int[] edges, int length) {
    int node = ++count;
    if (node + 1 == starts.length) {
      starts = usage.doubled(starts);
      closures = usage.doubled(closures);
    }
    int start = starts[node];
    while (length > words.length - start) {
      words = usage.doubled(words);
    }
    int[] into = words;
    for (int i = 0; i < length; i++) {
      into[start + i] = edges[i];
    }
    starts[node + 1] = start + length;
    return node;
  }

  private boolean matches(int node, int[] edges, int length) {
    int start = starts[node];
    if (starts[node + 1] - start != length) {
      return false;
    }
    int[] stored = words;
    for (int i = 0; i < length; i++) {
      if (stored[start + i] != edges[i]) {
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
}
