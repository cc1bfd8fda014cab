package kong.oracle.mdd;

import java.util.Arrays;
import kong.oracle.schedule.MemoryQuota;

/** What one saturation has cost: its steps, its bytes, and the memory quota reserved for them. */
public final class ResourceUsage implements AutoCloseable {
  private final MemoryQuota heap;
  private long used;
  private long reserved;
  private long steps;

  public ResourceUsage(MemoryQuota heap) {
    this.heap = heap;
  }

  /** Records an allocation, or with a negative count a release. */
  void add(long bytes) {
    used += bytes;
  }

  /** A copy of twice the length, whose added bytes are recorded. */
  int[] doubled(int[] array) {
    if (array.length >= 1 << 30) {
      throw new OutOfMemoryError("a table of a decision diagram outgrew the longest array");
    }
    used += 4L * array.length;
    return Arrays.copyOf(array, 2 * array.length);
  }

  /** Counts a node of so many words that had to be computed. A long one counts several times. */
  void step(int words) {
    steps += 1 + (words >> 5);
  }

  /** A measure of work that does not depend on the machine. */
  public long steps() {
    return steps;
  }

  public long used() {
    return used;
  }

  /**
   * Whether the quota grants the bytes in use, and a quarter more for the largest tables to double.
   */
  boolean isCovered() {
    return cover(used + used / 4);
  }

  /** Tries to raise the reservation to so many bytes, and answers whether it has them. */
  boolean cover(long bytes) {
    if (bytes > reserved && heap.reserve(bytes - reserved)) {
      reserved = bytes;
    }
    return bytes <= reserved;
  }

  @Override
  public void close() {
    heap.release(reserved);
    reserved = 0;
  }
}
