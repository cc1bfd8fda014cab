package kong.oracle.unfolding;

import java.util.Arrays;
import kong.model.bits.Bits;

/**
 * The symmetric, irreflexive concurrency of conditions, which come one at a time with their row
 * over the older ones. Columns are filled in by block transposition, 64 conditions at a time.
 */
final class CoRelation {
  private final long[][] rows;
  private final long[] block = new long[64];
  private int size;

  /** The capacity is a multiple of 64. Rows are allocated when first used. */
  CoRelation(int capacity) {
    rows = new long[capacity][];
  }

  int size() {
    return size;
  }

  int capacity() {
    return rows.length;
  }

  void clear() {
    size = 0;
  }

  boolean get(int c, int d) {
    return c > d ? Bits.get(rows[c], d) : c < d && Bits.get(rows[d], c);
  }

  /** The whole row of a condition, after {@link #finish}. */
  long[] row(int c) {
    return rows[c];
  }

  /** Sets {@code into} to all conditions; its words beyond the next condition's are left alone. */
  void selectAll(long[] into) {
    Arrays.fill(into, 0, size >>> 6, -1L);
    into[size >>> 6] = (1L << size) - 1;
  }

  /** Keeps in {@code set} the conditions concurrent with c. */
  void retain(long[] set, int c) {
    long[] row = rows[c];
    int last = size >>> 6;
    for (int w = 0; w < last; w++) {
      set[w] &= row[w];
    }
    long word = c >>> 6 == last ? row[last] : 0;
    for (long rest = set[last]; rest != 0; rest &= rest - 1) {
      int d = last << 6 | Bits.lowest(rest);
      word |= d > c ? (rows[d][c >>> 6] >>> c & 1) << d : 0;
    }
    set[last] &= word;
  }

  /** Adds a condition that is concurrent with those in {@code older}, and then to that set. */
  int add(long[] older) {
    int c = size++;
    if (rows[c] == null) {
      rows[c] = Bits.empty(rows.length);
    }
    System.arraycopy(older, 0, rows[c], 0, (c >>> 6) + 1);
    Bits.set(older, c);
    if ((size & 63) == 0) {
      mirror(c >>> 6);
      older[size >>> 6] = 0;
    }
    return c;
  }

  /** Completes the rows. It must be called again after more conditions are added. */
  void finish() {
    if ((size & 63) != 0) {
      mirror(size >>> 6);
    }
  }

  private void mirror(int strip) {
    int height = size - 64 * strip;
    for (int w = 0; w <= strip; w++) {
      for (int r = 0; r < 64; r++) {
        block[r] = r < height ? rows[64 * strip + r][w] : 0;
      }
      Bits.transpose(block);
      if (w < strip) {
        for (int r = 0; r < 64; r++) {
          rows[64 * w + r][strip] = block[r];
        }
      } else {
        for (int r = 0; r < height; r++) {
          rows[64 * w + r][strip] |= block[r];
        }
      }
    }
  }
}
