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

  /**
   * A row with this many open cells is first tried whole, which costs one solve and may save many.
   */
  private static final int WIDE = 8;

  public static final Engine ENGINE =
      Engine.single("linear", Gives.BOTH, LinearEngine::work)
          .onlyIf(
              shared ->
                  (long) shared.net().placeCount() * shared.net().transitionCount() <= LARGEST);

  private LinearEngine() {}

  private static void work(SharedRelation shared, TaskContext context) {
    if (!Provers.awaitStart(shared, context)) {
      return;
    }
    LinearProofs proofs = new LinearProofs(shared, context::proceed);
    shared.heap().with(proofs.bytes(), () -> sweepWhileUseful(shared, context, proofs));
  }

  private static void sweepWhileUseful(
      SharedRelation shared, TaskContext context, LinearProofs proofs) {
    GiveUpPolicy policy = Provers.policy(shared, context);
    boolean goOn = true;
    while (goOn) {
      goOn =
          sweep(shared, proofs, policy, false)
              && sweep(shared, proofs, policy, true)
              && context.awaitChange();
    }
  }

  /** Unless thorough, leaves a row at its first failure. Answers whether to go on. */
  private static boolean sweep(
      SharedRelation shared, LinearProofs proofs, GiveUpPolicy policy, boolean thorough) {
    long[] open = Bits.empty(shared.net().placeCount());
    for (int p : Provers.widestFirst(shared)) {
      boolean twiceOpen = Bits.get(shared.twicePossible(), p) && !Bits.get(shared.twiceSure(), p);
      if (!thorough && twiceOpen && !policy.continuesAfter(proofs.refuteTwice(p))) {
        return false;
      }
      shared.openRow(p, open);
      if (!thorough
          && Bits.count(open) >= WIDE
          && !policy.continuesAfter(proofs.refuteRow(p, open))) {
        return false;
      }
      for (int q : Bits.toArray(open)) {
        if (shared.isOpen(p, q) && (!thorough || q <= p)) {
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
