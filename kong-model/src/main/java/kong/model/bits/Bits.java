package kong.model.bits;

import java.util.Arrays;

/** Sets of small integers as bare {@code long[]}, so that hot loops work a word at a time. */
public final class Bits {
  private Bits() {}

  public static int words(int size) {
    return (size + 63) >>> 6;
  }

  public static long[] empty(int size) {
    return new long[words(size)];
  }

  /** The set of 0 to size - 1. */
  public static long[] full(int size) {
    long[] bits = empty(size);
    Arrays.fill(bits, -1L);
    if ((size & 63) != 0) {
      bits[bits.length - 1] = (1L << size) - 1;
    }
    return bits;
  }

  public static boolean get(long[] bits, int i) {
    return (bits[i >>> 6] & 1L << i) != 0;
  }

  public static void set(long[] bits, int i) {
    bits[i >>> 6] |= 1L << i;
  }

  public static void clear(long[] bits, int i) {
    bits[i >>> 6] &= ~(1L << i);
  }

  public static void or(long[] into, long[] other) {
    for (int w = 0; w < into.length; w++) {
      into[w] |= other[w];
    }
  }

  public static void and(long[] into, long[] other) {
    for (int w = 0; w < into.length; w++) {
      into[w] &= other[w];
    }
  }

  public static void andNot(long[] into, long[] other) {
    for (int w = 0; w < into.length; w++) {
      into[w] &= ~other[w];
    }
  }

  public static void copy(long[] into, long[] other) {
    System.arraycopy(other, 0, into, 0, into.length);
  }

  public static boolean intersects(long[] a, long[] b) {
    for (int w = 0; w < a.length; w++) {
      if ((a[w] & b[w]) != 0) {
        return true;
      }
    }
    return false;
  }

  public static boolean isEmpty(long[] bits) {
    return next(bits, 0) < 0;
  }

  public static int count(long[] bits) {
    int count = 0;
    for (long word : bits) {
      count += Long.bitCount(word);
    }
    return count;
  }

  /**
   * The position of the lowest bit of a word that is not 0, read off its exponent as a double. The
   * JVM's quick compiler has no instruction for {@link Long#numberOfTrailingZeros}, and branches.
   */
  public static int lowest(long word) {
    return ((int) (Double.doubleToRawLongBits((double) (word & -word)) >>> 52) & 0x7FF) - 1023;
  }

  /** The least member that is at least {@code from}, or -1. */
  public static int next(long[] bits, int from) {
    int w = from >>> 6;
    if (w >= bits.length) {
      return -1;
    }
    long word = bits[w] & -1L << from;
    while (word == 0) {
      if (++w == bits.length) {
        return -1;
      }
      word = bits[w];
    }
    return w << 6 | lowest(word);
  }

  /** The member that has {@code rank} smaller ones. */
  public static int nth(long[] bits, int rank) {
    int skip = rank;
    int w = 0;
    for (; skip >= Long.bitCount(bits[w]); w++) {
      skip -= Long.bitCount(bits[w]);
    }
    long word = bits[w];
    for (; skip > 0; skip--) {
      word &= word - 1;
    }
    return w << 6 | lowest(word);
  }

  /** The members, rising. */
  public static int[] toArray(long[] bits) {
    int[] members = new int[count(bits)];
    int size = 0;
    for (int i = next(bits, 0); i >= 0; i = next(bits, i + 1)) {
      members[size++] = i;
    }
    return members;
  }

  /**
   * Transposes a block of 64 by 64 bits in place, by swapping ever smaller quadrants. It costs
   * little if all bits are alike, as they are in most blocks.
   */
  public static void transpose(long[] block) {
    if (isUniform(block)) {
      return;
    }
    for (int k = 0; k < 16; k++) {
      swapTwice(block, k, 16, 0x00000000FFFFFFFFL, 0x0000FFFF0000FFFFL);
    }
    for (int k = 0; k < 16; k++) {
      swapTwice(block, (k & 12) << 2 | (k & 3), 4, 0x00FF00FF00FF00FFL, 0x0F0F0F0F0F0F0F0FL);
    }
    for (int k = 0; k < 64; k += 4) {
      swapTwice(block, k, 1, 0x3333333333333333L, 0x5555555555555555L);
    }
  }

  private static boolean isUniform(long[] block) {
    long first = block[0];
    boolean uniform = first == 0 || first == -1L;
    for (int k = 1; uniform && k < 64; k++) {
      uniform = block[k] == first;
    }
    return uniform;
  }

  /** Two rounds on four words that lie {@code step} apart, which stay in registers meanwhile. */
  private static void swapTwice(long[] block, int at, int step, long wide, long narrow) {
    int far = 2 * step;
    long a = block[at];
    long b = block[at + step];
    long c = block[at + far];
    long d = block[at + far + step];
    long swap = ((a >>> far) ^ c) & wide;
    a ^= swap << far;
    c ^= swap;
    swap = ((b >>> far) ^ d) & wide;
    b ^= swap << far;
    d ^= swap;
    swap = ((a >>> step) ^ b) & narrow;
    block[at] = a ^ (swap << step);
    block[at + step] = b ^ swap;
    swap = ((c >>> step) ^ d) & narrow;
    block[at + far] = c ^ (swap << step);
    block[at + far + step] = d ^ swap;
  }
}
