package kong.oracle.mdd;

/**
 * Recent unions of one level's nodes. Unlike an image, a union is seldom needed again long after,
 * so a new one overwrites whatever has its slot in the table.
 *
 * <p>Most lookups fail, and the newer operand is mostly recent. So each node has a record, which is
 * then in the processor's cache: its first union with an older node, and a Bloom filter of the
 * others. Only the lookups that pass the filter wait for the table.
 */
final class UnionCache {
  /**
   * A full table has this many slots, and so many more for each node. More save recomputing, and
   * cost misses of the processor's cache.
   */
  private static final int LEAST_SLOTS = 1 << 15;

  private static final int SLOTS_PER_NODE = 2;

  private static final int RECORD = 4;

  private final ResourceUsage usage;

  /** By slot, side by side: the two operands and their union. */
  private int[] entries = new int[3 * 4];

  /** By node, side by side: the older operand and the result of its first union, and the filter. */
  private int[] records = new int[RECORD * 4];

  private int mask = 3;
  private int written;

  UnionCache(ResourceUsage usage) {
    this.usage = usage;
    usage.add(4L * (entries.length + records.length));
  }

  /** The union of two nodes, of which the older comes first; 0 if it is not known. */
  int get(int older, int newer) {
    int[] known = records;
    int record = RECORD * newer;
    if (record >= known.length) {
      return 0;
    } else if (known[record] == older) {
      return known[record + 1];
    } else if ((known[record + 2 + (older >> 5 & 1)] & 1 << older) == 0) {
      return 0;
    }
    int[] table = entries;
    int at = address(older, newer);
    return table[at] == older && table[at + 1] == newer ? table[at + 2] : 0;
  }

  /** Takes a union, and the number of the level's nodes, with which the table grows. */
  void put(int older, int newer, int union, int nodes) {
    int record = RECORD * newer;
    while (record >= records.length) {
      records = usage.doubled(records);
    }
    if (records[record] == 0) {
      records[record] = older;
      records[record + 1] = union;
      return;
    }
    records[record + 2 + (older >> 5 & 1)] |= 1 << older;
    if (++written > mask >> 1 && mask + 1 < LEAST_SLOTS + (long) SLOTS_PER_NODE * nodes) {
      grow();
    }
    write(older, newer, union);
  }

  private void write(int older, int newer, int union) {
    int at = address(older, newer);
    entries[at] = older;
    entries[at + 1] = newer;
    entries[at + 2] = union;
  }

  private void grow() {
    int[] old = entries;
    entries = new int[2 * old.length];
    usage.add(4L * old.length);
    mask = 2 * mask + 1;
    written = 0;
    for (int at = 0; at < old.length; at += 3) {
      if (old[at] != 0) {
        write(old[at], old[at + 1], old[at + 2]);
        written++;
      }
    }
  }

  /** The unions of one node with others that were made at about the same time lie side by side. */
  private int address(int older, int newer) {
    return 3 * ((ImageCache.hash(older, newer >> 4) + newer) & mask);
  }
}
