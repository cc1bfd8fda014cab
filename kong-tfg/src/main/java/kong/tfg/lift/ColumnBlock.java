package kong.tfg.lift;

import java.util.Arrays;
import kong.model.bits.Bits;

/** Some adjacent columns of a bit matrix: a few words for each row, all in one array. */
final class ColumnBlock {
  /** The most words of a row. A wider block needs fewer passes, and a narrower one stays cached. */
  private static final int MAX_WIDTH = 16;

  final int width;
  final long[] words;

  ColumnBlock(int rows, int width) {
    this.width = width;
    words = new long[Math.multiplyExact(rows, width)];
  }

  /** The words of a row for a matrix of this many columns. */
  static int widthFor(int columns) {
    return Math.max(1, Math.min(MAX_WIDTH, Bits.words(columns)));
  }

  void clear(int row) {
    Arrays.fill(words, row * width, (row + 1) * width, 0);
  }

  boolean get(int row, int column) {
    return (words[row * width + (column >>> 6)] & 1L << column) != 0;
  }

  void set(int row, int column) {
    words[row * width + (column >>> 6)] |= 1L << column;
  }

  void copy(int row, ColumnBlock from, int fromRow) {
    System.arraycopy(from.words, fromRow * width, words, row * width, width);
  }

  void or(int row, ColumnBlock from, int fromRow) {
    long[] source = from.words;
    for (int k = 0, i = row * width, j = fromRow * width; k < width; k++) {
      words[i + k] |= source[j + k];
    }
  }

  /** The least column from {@code from} on that is set in a row, or -1. */
  int next(int row, int from) {
    for (int k = from >>> 6; k < width; k++) {
      long word = words[row * width + k] & (k == from >>> 6 ? -1L << from : -1L);
      if (word != 0) {
        return k << 6 | Bits.lowest(word);
      }
    }
    return -1;
  }

  /** A column that is set in both rows, or -1. */
  int common(int row, ColumnBlock other, int otherRow) {
    for (int k = 0; k < width; k++) {
      long word = words[row * width + k] & other.words[otherRow * width + k];
      if (word != 0) {
        return k << 6 | Bits.lowest(word);
      }
    }
    return -1;
  }
}
