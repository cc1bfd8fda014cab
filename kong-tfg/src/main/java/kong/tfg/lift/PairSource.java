package kong.tfg.lift;

import java.util.Arrays;
import kong.model.Units;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;

/** A symmetric set of pairs of places, which is read a block of columns at a time. */
@FunctionalInterface
interface PairSource {
  /** Overwrites the row of each place with the columns that start at {@code from}. */
  void load(ColumnBlock into, int from);

  /**
   * The pairs that {@code possible} lacks; on the diagonal, the places that {@code twice} lacks.
   */
  static PairSource refuted(BitMatrix possible, long[] twice) {
    long[] all = Bits.full(possible.size());
    return (into, from) -> {
      int first = from >>> 6;
      for (int p = 0; p < possible.size(); p++) {
        long[] row = possible.row(p);
        for (int k = 0, w = first; k < into.width; k++, w++) {
          into.words[p * into.width + k] = w < all.length ? all[w] & ~row[w] : 0;
        }
      }
      for (int p = from; p < Math.min(possible.size(), from + 64 * into.width); p++) {
        if (!Bits.get(twice, p)) {
          into.set(p, p - from);
        }
      }
    };
  }

  /** The pairs of a matrix that lie within {@code places}, but not within {@code except}. */
  static PairSource within(BitMatrix matrix, long[] places, long[] except) {
    long[] others = places.clone();
    Bits.andNot(others, except);
    return (into, from) -> {
      for (int p = 0; p < matrix.size(); p++) {
        long[] row = matrix.row(p);
        long[] mask = Bits.get(except, p) ? others : places;
        int end = Bits.get(places, p) ? row.length : 0;
        for (int k = 0, w = from >>> 6; k < into.width; k++, w++) {
          into.words[p * into.width + k] = w < end ? mask[w] & row[w] : 0;
        }
      }
    };
  }

  /** The pairs whose units are not disjoint, the diagonal among them. It is not thread-safe. */
  static PairSource nested(Units units, int places) {
    ColumnBlock inside = new ColumnBlock(units.count(), ColumnBlock.widthFor(places));
    ColumnBlock around = new ColumnBlock(units.count(), ColumnBlock.widthFor(places));
    int[] preorder = units.preorder();
    return (into, from) -> {
      Arrays.fill(inside.words, 0);
      for (int p = from; p < Math.min(places, from + 64 * into.width); p++) {
        inside.set(units.unitOf(p), p - from);
      }
      for (int i = 1; i < preorder.length; i++) {
        around.copy(preorder[i], around, units.parent(preorder[i]));
        around.or(preorder[i], inside, units.parent(preorder[i]));
      }
      for (int i = preorder.length - 1; i > 0; i--) {
        inside.or(units.parent(preorder[i]), inside, preorder[i]);
      }
      for (int p = 0; p < places; p++) {
        into.copy(p, inside, units.unitOf(p));
        into.or(p, around, units.unitOf(p));
      }
    };
  }
}
