package kong.oracle.coarse;

import java.util.Arrays;
import kong.model.bits.Bits;
import kong.oracle.core.SharedRelation;
import org.jspecify.annotations.Nullable;

/**
 * Hands out the open rows of the {@link DelayPlaces}, pass after pass, each to one task at a time.
 * The earliest starters come first, since those that they start inherit their 1s.
 *
 * <p>The net of a row should keep the places of its open cells, but each delay place among them
 * makes its diagram far larger. So pass n keeps those only if they are at most 2^n, and otherwise
 * keeps the places that feed them.
 */
final class OpenRows {
  private static final int PASSES = 8;

  /** The first pass takes only starters with so many open cells. Most others inherit theirs. */
  private static final int WIDE_ROW = 4;

  /** A delay place, and what has been tried for it. */
  static final class Row {
    final int place;

    /** The places that its net must keep. */
    long[] wanted = {};

    private int passes;
    private boolean taken;

    private Row(int place) {
      this.place = place;
    }
  }

  private final SharedRelation shared;
  private final DelayPlaces delays;
  private final Row[] rows;
  private int next;

  OpenRows(SharedRelation shared, DelayPlaces delays) {
    this.shared = shared;
    this.delays = delays;
    rows = Arrays.stream(delays.startersFirst()).mapToObj(Row::new).toArray(Row[]::new);
  }

  /** The next row to solve, which the caller must release; null if there is none. */
  synchronized @Nullable Row take() {
    for (int i = 0; i < PASSES * rows.length; i++) {
      Row row = rows[next];
      next = (next + 1) % rows.length;
      if (!row.taken && row.passes < PASSES && prepare(row, row.passes++)) {
        row.taken = true;
        return row;
      }
    }
    return null;
  }

  synchronized void release(Row row) {
    row.taken = false;
  }

  /** Chooses the places to keep, and answers whether the row needs a net in this pass. */
  private boolean prepare(Row row, int pass) {
    long[] wanted = Bits.empty(shared.net().placeCount());
    if (!shared.openRow(row.place, wanted)
        || (pass == 0 && !(delays.isStarter(row.place) && Bits.count(wanted) >= WIDE_ROW))) {
      return false;
    }
    if (delays.countIn(wanted) > 1 << pass) {
      delays.replaceByFeeders(wanted);
    }
    Bits.set(wanted, row.place);
    boolean isNew = !Arrays.equals(wanted, row.wanted);
    row.wanted = wanted;
    return isNew;
  }
}
