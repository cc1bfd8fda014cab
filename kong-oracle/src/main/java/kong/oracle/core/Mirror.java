package kong.oracle.core;

import kong.model.BitMatrix;
import kong.model.Bits;

/**
 * Makes a matrix symmetric while other threads write to it: each bit that is not blank is copied to
 * its mirror cell. It takes one pass, over pairs of blocks of 64 by 64 cells.
 */
public final class Mirror {
  /** The blocks along the side of a tile, which then reads and writes whole cache lines. */
  private static final int TILE = 8;

  private final BitMatrix matrix;
  private final long blank;
  private final boolean shared;
  private final long[] lower = new long[64];
  private final long[] upper = new long[64];
  private final long[] news = new long[64];

  private Mirror(BitMatrix matrix, long blank, boolean shared) {
    this.matrix = matrix;
    this.blank = blank;
    this.shared = shared;
  }

  /** The union, faster, for a matrix that no other thread writes to. */
  public static void unionAlone(BitMatrix matrix) {
    new Mirror(matrix, 0, false).spread();
  }

  static void union(BitMatrix matrix) {
    new Mirror(matrix, 0, true).spread();
  }

  static void intersection(BitMatrix matrix) {
    new Mirror(matrix, -1L, true).spread();
  }

  private void spread() {
    int words = Bits.words(matrix.size());
    for (int top = 0; top < words; top += TILE) {
      for (int left = 0; left <= top; left += TILE) {
        for (int i = top; i < Math.min(words, top + TILE); i++) {
          for (int j = left; j < Math.min(i + 1, left + TILE); j++) {
            spread(i, j);
          }
        }
      }
    }
  }

  private void spread(int i, int j) {
    read(i, j, lower);
    read(j, i, upper);
    Bits.transpose(lower);
    if (findNews(lower, upper)) {
      write(j, i);
    }
    if (findNews(upper, lower)) {
      Bits.transpose(news);
      write(i, j);
    }
  }

  /** Cells beyond the edge of the matrix read as blank. */
  private void read(int i, int j, long[] block) {
    int height = Math.min(64, matrix.size() - 64 * i);
    long inside = -1L >>> Math.max(0, 64 * (j + 1) - matrix.size());
    for (int r = 0; r < height; r++) {
      block[r] = (matrix.row(64 * i + r)[j] ^ blank) & inside;
    }
    for (int r = height; r < 64; r++) {
      block[r] = 0;
    }
  }

  private boolean findNews(long[] from, long[] to) {
    long any = 0;
    for (int r = 0; r < 64; r++) {
      long word = from[r] & ~to[r];
      news[r] = word;
      any |= word;
    }
    return any != 0;
  }

  private void write(int i, int j) {
    for (int r = 0; r < 64; r++) {
      if (news[r] != 0) {
        long[] row = matrix.row(64 * i + r);
        if (!shared) {
          row[j] |= news[r];
        } else if (blank == 0) {
          Board.or(row, j, news[r]);
        } else {
          Board.and(row, j, ~news[r]);
        }
      }
    }
  }
}
