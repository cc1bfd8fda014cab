package kong.model.bits;

import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * Makes a matrix symmetric while other threads write to it: each bit that is not blank is copied to
 * its mirror cell. It takes one pass, over pairs of tiles, which are copied row by row into blocks
 * of 64 by 64 cells.
 */
public final class SymmetricClosure {
  /** The blocks along the side of a tile: two tiles stay cached, and a row spans cache lines. */
  private static final int TILE = 16;

  private final BitMatrix matrix;
  private final long blank;
  private final boolean shared;
  private final int words;
  private final int side;
  private final long[][] lower;
  private final long[][] upper;
  private final long[] added = new long[64];

  private SymmetricClosure(BitMatrix matrix, long blank, boolean shared) {
    this.matrix = matrix;
    this.blank = blank;
    this.shared = shared;
    words = Bits.words(matrix.size());
    side = Math.min(TILE, words);
    lower = new long[side * side][64];
    upper = new long[side * side][64];
  }

  /**
   * Takes the union, faster, in a matrix that no other thread writes to. Returns false if told to
   * stop.
   */
  public static boolean unionAlone(BitMatrix matrix, BooleanSupplier proceed) {
    return new SymmetricClosure(matrix, 0, false).spread(proceed);
  }

  public static void union(BitMatrix matrix) {
    new SymmetricClosure(matrix, 0, true).spread(() -> true);
  }

  public static void intersection(BitMatrix matrix) {
    new SymmetricClosure(matrix, -1L, true).spread(() -> true);
  }

  private boolean spread(BooleanSupplier proceed) {
    for (int top = 0; top < words; top += side) {
      for (int left = 0; left <= top; left += side) {
        if (!proceed.getAsBoolean()) {
          return false;
        }
        read(top, left, lower);
        read(left, top, upper);
        for (int i = top; i < Math.min(words, top + side); i++) {
          for (int j = left; j < Math.min(i + 1, left + side); j++) {
            spread(i, j, lower[(i - top) * side + j - left], upper[(j - left) * side + i - top]);
          }
        }
      }
    }
    return true;
  }

  private void spread(int i, int j, long[] block, long[] opposite) {
    Bits.transpose(block);
    if (Arrays.equals(block, opposite)) {
      return;
    }
    if (findAdded(block, opposite)) {
      write(j, i);
    }
    if (findAdded(opposite, block)) {
      Bits.transpose(added);
      write(i, j);
    }
  }

  /** Cells beyond the edge of the matrix read as blank. */
  private void read(int top, int left, long[][] tile) {
    int width = Math.min(side, words - left);
    long inside = -1L >>> Math.max(0, 64 * (left + width) - matrix.size());
    for (int p = 64 * top; p < 64 * Math.min(words, top + side); p++) {
      long[] row = matrix.row(Math.min(p, matrix.size() - 1));
      long kept = p < matrix.size() ? -1L : 0;
      int first = ((p >>> 6) - top) * side;
      for (int k = 0; k < width; k++) {
        tile[first + k][p & 63] = (row[left + k] ^ blank) & kept;
      }
      tile[first + width - 1][p & 63] &= inside;
    }
  }

  private boolean findAdded(long[] from, long[] to) {
    long any = 0;
    for (int r = 0; r < 64; r++) {
      long word = from[r] & ~to[r];
      added[r] = word;
      any |= word;
    }
    return any != 0;
  }

  private void write(int i, int j) {
    for (int r = 0; r < 64; r++) {
      if (added[r] != 0) {
        long[] row = matrix.row(64 * i + r);
        if (!shared) {
          row[j] |= added[r];
        } else if (blank == 0) {
          AtomicBits.or(row, j, added[r]);
        } else {
          AtomicBits.and(row, j, ~added[r]);
        }
      }
    }
  }
}
