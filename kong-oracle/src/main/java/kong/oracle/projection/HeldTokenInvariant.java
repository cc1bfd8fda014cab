package kong.oracle.projection;

import java.util.Arrays;
import kong.model.bits.Bits;
import kong.oracle.core.SharedRelation;
import kong.oracle.mdd.order.FinitelyFedPlaces;
import kong.oracle.mdd.order.Ordering;
import kong.oracle.mdd.order.Variables;
import kong.oracle.schedule.TaskContext;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Proves 0s in the row of a place that gets one token at most in a whole run. A run that ends with
 * that token in place has never taken it, so it is a run of the net without the transitions that
 * do. There the processes that wait for the token stand still, and so do those that wait for them,
 * however far away: {@link NearPairs} sees what no window is wide enough for.
 */
final class HeldTokenInvariant {
  private static final int FIRST_REACH = 1;
  private static final double FIRST_FACTOR = 5;
  private static final double LEAST_FACTOR = 0.15;
  private static final double PATIENCE_NANOS = 2e8;

  private final SharedRelation board;
  private final TaskContext turn;
  private long paidAt;

  HeldTokenInvariant(SharedRelation board, TaskContext turn) {
    this.board = board;
    this.turn = turn;
  }

  void run(Variables variables) {
    long[] once = FinitelyFedPlaces.of(board).once();
    if (Bits.isEmpty(once)) {
      return;
    }
    while (!board.isSafe()) {
      if (!turn.awaitChange()) {
        return;
      }
    }
    paidAt = turn.nanos();
    turn.weigh(FIRST_FACTOR);
    int[] line = line(variables);
    int widest = Bits.words(line.length) - 1;
    // Near pairs are cheap and settle most cells. The rest tend to need pairs at every distance.
    if (sweep(once, line, Math.min(widest, FIRST_REACH)) && FIRST_REACH < widest) {
      sweep(once, line, widest);
    }
  }

  /** The places of each variable side by side, and last those that no variable has. */
  private int[] line(Variables variables) {
    IntArrayList line = new IntArrayList();
    for (int v : Ordering.SLOAN_SIFTED.of(variables.graph(), board, 0, turn::proceed)) {
      line.addAll(variables.groups().group(v));
    }
    for (int p = 0; p < board.net().placeCount(); p++) {
      if (variables.groups().levelOf(p) < 0) {
        line.add(p);
      }
    }
    return line.toArray();
  }

  private void restrict(int place, long[] row) {
    paidAt = board.restrict(place, row) > 0 ? turn.nanos() : paidAt;
    double patience = PATIENCE_NANOS / (PATIENCE_NANOS + turn.nanos() - paidAt);
    turn.weigh(Math.max(LEAST_FACTOR, FIRST_FACTOR * patience * patience));
  }

  private boolean sweep(long[] once, int[] line, int reach) {
    long bytes = NearPairs.bytes(line.length, reach);
    if (!board.heap().reserve(bytes)) {
      return false;
    }
    try {
      long[] open = Bits.empty(line.length);
      int[] places =
          Arrays.stream(line).filter(p -> Bits.get(once, p) && board.openRow(p, open)).toArray();
      return places.length > 0
          && new NearPairs(board, line, reach).forEachKept(places, this::restrict, turn::proceed);
    } finally {
      board.heap().release(bytes);
    }
  }
}
