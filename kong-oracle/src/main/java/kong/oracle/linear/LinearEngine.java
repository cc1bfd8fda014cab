package kong.oracle.linear;

import kong.model.bits.Bits;
import kong.oracle.core.Engine;
import kong.oracle.core.Engine.Gives;
import kong.oracle.core.SharedRelation;
import kong.oracle.proofs.Provers;
import kong.oracle.schedule.GiveUpPolicy;
import kong.oracle.schedule.TaskContext;

/**
 * Proves the last 0s by {@link LinearProofs}: those whose reason is a count, as of tickets given
 * out or of trains on a track. It is sound on any net, but seldom succeeds on a pair with a place
 * that is not safe.
 */
public final class LinearEngine {
  /** Beyond this many places times transitions, one pivot takes milliseconds. */
  private static final long LARGEST = 16_000_000;

  /** A row with this many open cells is first tried whole. */
  private static final int WIDE = 8;

  public static final Engine ENGINE =
      Engine.single("linear", Gives.BOTH, LinearEngine::work)
          .onlyIf(
              board -> (long) board.net().placeCount() * board.net().transitionCount() <= LARGEST);

  private LinearEngine() {}

  private static void work(SharedRelation board, TaskContext turn) {
    if (!Provers.awaitStart(board, turn)) {
      return;
    }
    LinearProofs proofs = new LinearProofs(board, turn::proceed);
    if (board.heap().reserve(proofs.bytes())) {
      try {
        GiveUpPolicy policy = Provers.policy(board, turn);
        boolean goOn = true;
        while (goOn) {
          goOn =
              sweep(board, proofs, policy, false)
                  && sweep(board, proofs, policy, true)
                  && turn.awaitChange();
        }
      } finally {
        board.heap().release(proofs.bytes());
      }
    }
  }

  /** Unless thorough, leaves a row at its first failure. Answers whether the effort lasts. */
  private static boolean sweep(
      SharedRelation board, LinearProofs proofs, GiveUpPolicy policy, boolean thorough) {
    long[] open = Bits.empty(board.net().placeCount());
    for (int p : Provers.widestFirst(board)) {
      boolean twiceOpen = Bits.get(board.twicePossible(), p) && !Bits.get(board.twiceSure(), p);
      if (!thorough && twiceOpen && !policy.continuesAfter(proofs.refuteTwice(p))) {
        return false;
      }
      board.openRow(p, open);
      if (!thorough
          && Bits.count(open) >= WIDE
          && !policy.continuesAfter(proofs.refuteRow(p, open))) {
        return false;
      }
      for (int q : Bits.toArray(open)) {
        if (board.isOpen(p, q) && (!thorough || q <= p)) {
          boolean closed = proofs.decideCell(p, q);
          if (!policy.continuesAfter(closed)) {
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
