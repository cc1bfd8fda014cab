package kong.oracle.runs;

import java.util.SplittableRandom;
import kong.model.bits.Bits;
import kong.oracle.core.SharedRelation;

/** Draws open cells of the board at random, so that runs can aim at them. */
public final class OpenCells {
  private final SharedRelation board;
  private final SplittableRandom random;
  private final int[] rows;
  private final long[] mayBeOpen;
  private final long[] row;
  private int size;

  public OpenCells(SharedRelation board, SplittableRandom random) {
    this.board = board;
    this.random = random;
    size = board.net().placeCount();
    rows = Bits.toArray(Bits.full(size));
    mayBeOpen = Bits.full(size);
    row = Bits.empty(size);
  }

  /** A place with an open cell, or -1 if there is none. */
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

  /** Puts the open cells of a row in {@code into}; false, and cheap, once there are none. */
  public boolean read(int place, long[] into) {
    if (mayBeOpen(place) && !board.openRow(place, into)) {
      Bits.clear(mayBeOpen, place);
    }
    return mayBeOpen(place);
  }

  /** An open cell of the row drawn last. */
  public int drawColumn() {
    return Bits.nth(row, random.nextInt(Bits.count(row)));
  }

  /** False only for places whose rows are closed. */
  boolean mayBeOpen(int place) {
    return Bits.get(mayBeOpen, place);
  }
}
