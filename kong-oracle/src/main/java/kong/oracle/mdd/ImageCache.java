package kong.oracle.mdd;

import kong.model.bits.Hashes;

/**
 * The images of one level's nodes under events. It forgets nothing: in saturation, each image lost
 * costs the recomputation of many more.
 *
 * <p>Looking images up is what a saturation does most, and memory is what it waits for. Nodes made
 * at about the same time meet the same events, so their images under one event share a page, which
 * is as long as a line of the processor's cache. Only the pages are hashed.
 */
final class ImageCache {
  static final int MISSING = -1;

  /** Longer pages make the directory smaller, and waste more where few nodes meet an event. */
  private static final int PAGE_BITS = 4;

  private static final int PAGE = 1 << PAGE_BITS;

  private final ResourceUsage usage;

  /** By slot, side by side: the event, which is 0 in a free slot, the nodes' page, its offset. */
  private int[] directory = new int[3 * 4];

  private int mask = 3;

  /** Each image plus 1, so that a new page misses all. */
  private int[] pages = new int[PAGE];

  private int end;

  ImageCache(ResourceUsage usage) {
    this.usage = usage;
    usage.add(4L * (directory.length + pages.length));
  }

  /** Where the image of a node under an event is kept. It stays there. */
  int address(int node, int event) {
    int[] table = directory;
    int page = node >> PAGE_BITS;
    int slot = hash(event, page) & mask;
    for (; table[3 * slot] != 0; slot = (slot + 1) & mask) {
      if (table[3 * slot] == event && table[3 * slot + 1] == page) {
        return table[3 * slot + 2] + (node & (PAGE - 1));
      }
    }
    return addPage(slot, event, page) + (node & (PAGE - 1));
  }

  /** The image at an address, or {@link #MISSING}. */
  int get(int address) {
    return pages[address] - 1;
  }

  void set(int address, int image) {
    pages[address] = image + 1;
  }

  private int addPage(int slot, int event, int page) {
    int offset = end;
    end += PAGE;
    if (end > pages.length) {
      pages = usage.doubled(pages);
    }
    directory[3 * slot] = event;
    directory[3 * slot + 1] = page;
    directory[3 * slot + 2] = offset;
    if (end >> PAGE_BITS > mask >> 1) {
      grow();
    }
    return offset;
  }

  static int hash(int first, int second) {
    return (int) (((((long) first << 32) + second) * Hashes.GOLDEN) >>> 36);
  }

  private void grow() {
    int[] old = directory;
    directory = new int[2 * old.length];
    usage.add(4L * old.length);
    mask = 2 * mask + 1;
    for (int at = 0; at < old.length; at += 3) {
      if (old[at] != 0) {
        int slot = hash(old[at], old[at + 1]) & mask;
        while (directory[3 * slot] != 0) {
          slot = (slot + 1) & mask;
        }
        directory[3 * slot] = old[at];
        directory[3 * slot + 1] = old[at + 1];
        directory[3 * slot + 2] = old[at + 2];
      }
    }
  }
}
