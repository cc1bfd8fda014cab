package kong.oracle.linear;

import java.util.List;
import kong.model.bits.Bits;
import kong.oracle.core.Effort;
import kong.oracle.core.Engine;
import kong.oracle.core.SharedRelation;
import kong.oracle.schedule.Task;
import kong.oracle.schedule.TaskContext;

/**
 * Proves the last 0s by {@link LinearProofs}: those whose reason is a count, as of tickets given
 * out or of trains on a track. It is sound on any net, but seldom succeeds on a pair with a place
 * that is not safe.
 */
public final class LinearEngine implements Engine {
  /** Beyond this many places times transitions, one pivot takes milliseconds. */
  private static final long LARGEST = 16_000_000;

  /** A row with this many open cells is first tried whole. */
  private static final int WIDE = 8;

  @Override
  public String name() {
    return "linear";
  }

  @Override
  public List<Task> tasks(SharedRelation board) {
    return (long) board.net().placeCount() * board.net().transitionCount() > LARGEST
        ? List.of()
        : List.of(new Task(name(), 1, turn -> work(board, turn)));
  }

  private static void work(SharedRelation board, TaskContext turn) {
    if (!Effort.awaitLull(board, turn)) {
      return;
    }
    LinearProofs proofs = new LinearProofs(board, turn::proceed);
    if (board.heap().reserve(proofs.bytes())) {
      try {
        Effort effort = new Effort(board, turn);
        boolean goOn = true;
        while (goOn) {
          goOn =
              sweep(board, proofs, effort, false)
                  && sweep(board, proofs, effort, true)
                  && turn.awaitChange();
        }
      } finally {
        board.heap().release(proofs.bytes());
      }
    }
  }

  /** Unless thorough, leaves a row at its first failure. Answers whether the effort lasts. */
  private static boolean sweep(
      SharedRelation board, LinearProofs proofs, Effort effort, boolean thorough) {
    long[] open = Bits.empty(board.net().placeCount());
    for (int p : Effort.widestFirst(board)) {
      boolean twiceOpen = Bits.get(board.twicePossible(), p) && !Bits.get(board.twiceSure(), p);
      if (!thorough && twiceOpen && !effort.lasts(proofs.refuteTwice(p))) {
        return false;
      }
      board.openRow(p, open);
      if (!thorough && Bits.count(open) >= WIDE && !effort.lasts(proofs.refuteRow(p, open))) {
        return false;
      }
      for (int q : Bits.toArray(open)) {
        if (board.isOpen(p, q) && (!thorough || q <= p)) {
          boolean closed = proofs.decideCell(p, q);
          if (!effort.lasts(closed)) {
            return false;
          }
          if (!closed && !thorough) {
            break;
          }
        }
      }
    }
    return true;
  }
}
