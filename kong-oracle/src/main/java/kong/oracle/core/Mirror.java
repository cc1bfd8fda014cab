package kong.oracle.core;

import kong.model.BitMatrix;
import kong.model.Bits;

/** Makes a matrix symmetric, 64 by 64 cells at a time, while other threads write to it. */
public final class Mirror {
  private Mirror() {}

  /** The union, faster, for a matrix that no other thread writes to. */
  public static void unionAlone(BitMatrix matrix) {
    spread(matrix, 0, false);
  }

  static void union(BitMatrix matrix) {
    spread(matrix, 0, true);
  }

  static void intersection(BitMatrix matrix) {
    spread(matrix, -1L, true);
  }

  /** Copies each bit that differs from {@code blank} to its mirror cell. */
  private static void spread(BitMatrix matrix, long blank, boolean shared) {
    int n = matrix.size();
    int words = Bits.words(n);
    long[] block = new long[64];
    // Tiles of 8 by 8 blocks read and write whole cache lines.
    for (int top = 0; top < words; top += 8) {
      for (int left = 0; left < words; left += 8) {
        for (int i = top; i < Math.min(words, top + 8); i++) {
          for (int j = left; j < Math.min(words, left + 8); j++) {
            spreadBlock(matrix, blank, shared, i, j, block);
          }
        }
      }
    }
  }

  private static void spreadBlock(
      BitMatrix matrix, long blank, boolean shared, int i, int j, long[] block) {
    int height = Math.min(64, matrix.size() - 64 * i);
    long some = 0;
    long all = -1L;
    for (int r = 0; r < 64; r++) {
      block[r] = r < height ? matrix.row(64 * i + r)[j] ^ blank : 0;
      some |= block[r];
      all &= block[r];
    }
    if (some == 0) {
      return;
    }
    if (all != -1L) {
      Bits.transpose(block);
    }
    for (int c = 0; c < Math.min(64, matrix.size() - 64 * j); c++) {
      long[] row = matrix.row(64 * j + c);
      if ((block[c] & ~(row[i] ^ blank)) != 0) {
        if (!shared) {
          row[i] |= block[c];
        } else if (blank == 0) {
          Board.or(row, i, block[c]);
        } else {
          Board.and(row, i, ~block[c]);
        }
      }
    }
  }
}
