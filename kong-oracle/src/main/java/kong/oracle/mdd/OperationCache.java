package kong.oracle.mdd;

import java.util.Arrays;
import kong.model.bits.Hashes;

/**
 * The results of one operation at one level, by two operands of which the first is not 0. It uses
 * open addressing, with an entry's three words side by side. It forgets only when told to: in
 * saturation, each result lost at random costs the recomputation of many more.
 */
final class OperationCache {
  static final int MISSING = -1;
  private static final int FIRST_SLOTS = 8;

  private final ResourceUsage usage;
  private int[] entries = new int[3 * FIRST_SLOTS];
  private int mask = FIRST_SLOTS - 1;
  private int size;

  /** Reads an entry. */
  interface EntryVisitor {
    void visit(int first, int second, int result);
  }

  OperationCache(ResourceUsage usage) {
    this.usage = usage;
    usage.add(4L * entries.length);
  }

  int get(int first, int second) {
    int[] table = entries;
    for (int slot = hash(first, second) & mask; ; slot = (slot + 1) & mask) {
      int key = table[3 * slot];
      if (key == first && table[3 * slot + 1] == second) {
        return table[3 * slot + 2];
      }
      if (key == 0) {
        return MISSING;
      }
    }
  }

  /** Adds an entry that is missing. */
  void put(int first, int second, int result) {
    if (++size > mask - (mask >> 2) - (mask >> 3)) {
      grow();
    }
    insert(first, second, result);
  }

  /** Forgets everything if it holds more than so many results. */
  void limit(int most) {
    if (size > most) {
      Arrays.fill(entries, 0);
      size = 0;
    }
  }

  void forEach(EntryVisitor visitor) {
    for (int at = 0; at < entries.length; at += 3) {
      if (entries[at] != 0) {
        visitor.visit(entries[at], entries[at + 1], entries[at + 2]);
      }
    }
  }

  /** Gives the memory back; the cache is not to be used again. */
  void discard() {
    usage.add(-4L * entries.length);
  }

  private void grow() {
    int[] old = entries;
    entries = new int[2 * old.length];
    usage.add(4L * old.length);
    mask = 2 * mask + 1;
    for (int at = 0; at < old.length; at += 3) {
      if (old[at] != 0) {
        insert(old[at], old[at + 1], old[at + 2]);
      }
    }
  }

  private void insert(int first, int second, int result) {
    int slot = hash(first, second) & mask;
    while (entries[3 * slot] != 0) {
      slot = (slot + 1) & mask;
    }
    entries[3 * slot] = first;
    entries[3 * slot + 1] = second;
    entries[3 * slot + 2] = result;
  }

  private static int hash(int first, int second) {
    return (int) ((first * Hashes.GOLDEN + second * 0xC2B2AE3D27D4EB4FL) >>> 36);
  }
}
