package kong.oracle.runs;

import java.util.SplittableRandom;
import kong.model.bits.Bits;
import kong.oracle.core.SharedRelation;

/** Draws open cells of the shared relation at random, so that runs can aim at them. */
public final class OpenCells {
  private final SharedRelation shared;
  private final SplittableRandom random;
  private final int[] rows;
  private final long[] mayBeOpen;
  private final long[] row;
  private int size;

  public OpenCells(SharedRelation shared, SplittableRandom random) {
    this.shared = shared;
    this.random = random;
    size = shared.net().placeCount();
    rows = Bits.toArray(Bits.full(size));
    mayBeOpen = Bits.full(size);
    row = Bits.empty(size);
  }

  /** Draws a place with an open cell, or returns -1 if there is none. */
  public int drawRow() {
    while (size > 0) {
      int at = random.nextInt(size);
      if (read(rows[at], row)) {
        return rows[at];
      }
      rows[at] = rows[--size];
    }
    return -1;
  }

  /** Puts the open cells of a row in {@code into}, and answers whether there are any. */
  public boolean read(int place, long[] into) {
    if (mayBeOpen(place) && !shared.openRow(place, into)) {
      Bits.clear(mayBeOpen, place);
    }
    return mayBeOpen(place);
  }

  /** Draws an open cell of the row that was drawn last. */
  public int drawColumn() {
    return Bits.nth(row, random.nextInt(Bits.count(row)));
  }

  /** Answers false only for places whose rows are closed. */
  boolean mayBeOpen(int place) {
    return Bits.get(mayBeOpen, place);
  }
}
