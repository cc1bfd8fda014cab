package kong.model.bits;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A mutable square matrix of bits, one {@link Bits} set per row. */
public final class BitMatrix {
  private final long[][] rows;

  /** Takes over the rows, which must be distinct arrays. */
  public BitMatrix(long[][] rows) {
    this.rows = rows;
  }

  public static BitMatrix empty(int size) {
    return new BitMatrix(new long[size][Bits.words(size)]);
  }

  public static BitMatrix full(int size) {
    long[] full = Bits.full(size);
    long[][] rows = new long[size][];
    for (int i = 0; i < size; i++) {
      rows[i] = full.clone();
    }
    return new BitMatrix(rows);
  }

  /** The heap that a matrix of this size takes. */
  public static long bytes(int size) {
    return size * (8L * Bits.words(size) + 20);
  }

  public int size() {
    return rows.length;
  }

  /** The row itself: writing to it changes the matrix. */
  public long[] row(int i) {
    return rows[i];
  }

  public boolean get(int i, int j) {
    return Bits.get(rows[i], j);
  }

  /** Sets a cell and its mirror image. */
  public void setPair(int i, int j) {
    Bits.set(rows[i], j);
    Bits.set(rows[j], i);
  }

  /** Sets every cell whose row and column are both members. */
  public void setPairs(long[] members) {
    for (int i = Bits.next(members, 0); i >= 0; i = Bits.next(members, i + 1)) {
      Bits.or(rows[i], members);
    }
  }

  /** A copy of the diagonal. */
  public long[] diagonal() {
    long[] diagonal = Bits.empty(rows.length);
    for (int i = 0; i < rows.length; i++) {
      diagonal[i >>> 6] |= rows[i][i >>> 6] & 1L << i;
    }
    return diagonal;
  }

  /** Clears a cell and its mirror image. */
  public void clearPair(int i, int j) {
    Bits.clear(rows[i], j);
    Bits.clear(rows[j], i);
  }

  /** The set cells of the lower triangle, diagonal included, of a symmetric matrix. */
  public long countPairs() {
    long count = 0;
    for (int i = 0; i < rows.length; i++) {
      long[] row = rows[i];
      for (int w = 0; w < i >>> 6; w++) {
        count += Long.bitCount(row[w]);
      }
      count += Long.bitCount(row[i >>> 6] << (63 - (i & 63)));
    }
    return count;
  }

  public BitMatrix copy() {
    long[][] copy = new long[rows.length][];
    for (int i = 0; i < rows.length; i++) {
      copy[i] = rows[i].clone();
    }
    return new BitMatrix(copy);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BitMatrix matrix && Arrays.deepEquals(rows, matrix.rows);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(rows);
  }
}
