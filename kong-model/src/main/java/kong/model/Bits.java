package kong.model;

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
    return w << 6 | Long.numberOfTrailingZeros(word);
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
    return w << 6 | Long.numberOfTrailingZeros(word);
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

  /** Transposes a block of 64 by 64 bits in place, by swapping ever smaller quadrants. */
  public static void transpose(long[] block) {
    swapQuadrants(block, 32, 0x00000000FFFFFFFFL);
    swapQuadrants(block, 16, 0x0000FFFF0000FFFFL);
    swapQuadrants(block, 8, 0x00FF00FF00FF00FFL);
    // The last three rounds stay within eight words, which fit in registers.
    for (int i = 0; i < 64; i += 8) {
      for (int k = i; k < i + 4; k++) {
        swap(block, k, 4, 0x0F0F0F0F0F0F0F0FL);
      }
      swap(block, i, 2, 0x3333333333333333L);
      swap(block, i + 1, 2, 0x3333333333333333L);
      swap(block, i + 4, 2, 0x3333333333333333L);
      swap(block, i + 5, 2, 0x3333333333333333L);
      for (int k = i; k < i + 8; k += 2) {
        swap(block, k, 1, 0x5555555555555555L);
      }
    }
  }

  private static void swapQuadrants(long[] block, int step, long mask) {
    for (int k = 0; k < 32; k++) {
      swap(block, k + (k & -step), step, mask);
    }
  }

  private static void swap(long[] block, int i, int step, long mask) {
    long swap = ((block[i] >>> step) ^ block[i + step]) & mask;
    block[i] ^= swap << step;
    block[i + step] ^= swap;
  }
}
