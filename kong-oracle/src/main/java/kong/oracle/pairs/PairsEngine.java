package kong.oracle.pairs;

import java.util.concurrent.atomic.AtomicBoolean;
import kong.model.bits.BitMatrix;
import kong.oracle.core.Engine;
import kong.oracle.core.Engine.Gives;
import kong.oracle.core.SafeNetView;
import kong.oracle.core.SharedRelation;
import kong.oracle.schedule.TaskContext;
import org.jspecify.annotations.Nullable;

/**
 * Proves 0s, and safety, with the {@link PairInvariant}: first alone, then sharpened by {@link
 * Traps}, and again whenever there are new 0s to prune it with.
 */
public final class PairsEngine {
  /** The later passes seldom close a cell, so they get little more than the time left over. */
  private static final double SHARPENING_FACTOR = 0.03;

  public static final Engine ENGINE = Engine.single("pairs", Gives.ZEROS, PairsEngine::prove);

  private PairsEngine() {}

  /**
   * Returns once the plain invariant is on the board, having computed it if no other task has begun
   * to. False if the task must stop.
   */
  public static boolean ensure(SharedRelation board, TaskContext turn) {
    FirstPass first = board.shared(FirstPass.class, b -> new FirstPass());
    if (first.begun.compareAndSet(false, true)) {
      try {
        apply(board, turn, null);
      } finally {
        first.over = true;
      }
    }
    while (!first.over && turn.rest()) {
      Thread.onSpinWait();
    }
    return turn.proceed();
  }

  private static final class FirstPass {
    final AtomicBoolean begun = new AtomicBoolean();
    volatile boolean over;
  }

  private static void prove(SharedRelation board, TaskContext turn) {
    long settled = -1;
    for (boolean goOn = ensure(board, turn); goOn; ) {
      long possible = board.relation().possible().countPairs();
      if (possible == settled) {
        goOn = turn.awaitChange();
      } else {
        settled = possible;
        turn.weigh(SHARPENING_FACTOR);
        apply(
            board,
            turn,
            new Traps(SafeNetView.of(board), board.relation().possible(), turn::proceed));
        goOn = turn.proceed();
      }
    }
  }

  private static void apply(SharedRelation board, TaskContext turn, @Nullable Traps traps) {
    long bytes = BitMatrix.bytes(board.net().placeCount());
    if (!board.heap().reserve(bytes)) {
      return;
    }
    try {
      PairInvariant invariant = new PairInvariant(SafeNetView.of(board), board.relation(), traps);
      if (invariant.close(turn::proceed)) {
        board.restrict(invariant.pairs(), invariant.twice());
      }
    } finally {
      board.heap().release(bytes);
    }
  }
}
