package kong.oracle.core;

import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;

/**
 * Which cells of a relation are asked for.
 *
 * @param pairs the whole matrix, or else its diagonal
 * @param twice the places whose {@code twice} bit is part of the answer
 */
public record Question(boolean pairs, long[] twice) {
  /** The number of cells that are asked for. */
  long asked(ConcurrencyRelation relation) {
    return (pairs ? relation.cells() : relation.size()) + Bits.count(twice);
  }

  /** The number of those that a symmetric relation leaves undecided. */
  long open(ConcurrencyRelation relation) {
    long open = Bits.count(relation.twice().openAmong(twice));
    for (int p = 0; p < relation.size(); p++) {
      long[] sure = relation.sure().row(p);
      long[] possible = relation.possible().row(p);
      int last = p >>> 6;
      long upToDiagonal = (possible[last] & ~sure[last]) << (63 - (p & 63));
      if (!pairs) {
        open += upToDiagonal >>> 63;
        continue;
      }
      open += Long.bitCount(upToDiagonal);
      for (int w = 0; w < last; w++) {
        long word = possible[w] & ~sure[w];
        if (word != 0) {
          open += word == -1L ? 64 : Long.bitCount(word);
        }
      }
    }
    return open;
  }
}
