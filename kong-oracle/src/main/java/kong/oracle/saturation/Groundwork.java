package kong.oracle.saturation;

import java.util.concurrent.atomic.AtomicBoolean;
import kong.model.BitMatrix;
import kong.model.Bits;
import kong.oracle.core.Board;
import kong.oracle.core.Effects;
import kong.oracle.core.Turn;
import kong.oracle.pairs.PairInvariant;
import org.jspecify.annotations.Nullable;

/** The variables that all symbolic tasks of a board share. The first task to ask makes them. */
final class Groundwork {
  private final Board board;
  private final AtomicBoolean claimed = new AtomicBoolean();
  private volatile @Nullable Variables variables;

  private Groundwork(Board board) {
    this.board = board;
  }

  /** Null if told to stop first. */
  static @Nullable Variables variables(Board board, Turn turn) {
    return board.shared(Groundwork.class, Groundwork::new).await(turn);
  }

  private @Nullable Variables await(Turn turn) {
    while (variables == null) {
      if (claimed.compareAndSet(false, true)) {
        try {
          if (!findExclusions(turn)) {
            return null;
          }
          variables = Variables.of(board, true, turn::proceed);
        } finally {
          claimed.set(variables != null);
        }
      } else if (!turn.rest()) {
        return null;
      }
    }
    return variables;
  }

  private boolean findExclusions(Turn turn) {
    long bytes = BitMatrix.bytes(board.net().placeCount());
    if (!board.heap().reserve(bytes)) {
      return true;
    }
    try {
      PairInvariant invariant = new PairInvariant(Effects.of(board), board.relation(), null);
      if (!invariant.close(turn::proceed)) {
        return false;
      }
      for (int p = 0; p < board.net().placeCount(); p++) {
        board.restrict(p, invariant.pairs().row(p));
        if (!Bits.get(invariant.twice(), p)) {
          board.excludeTwice(p);
        }
      }
      return true;
    } finally {
      board.heap().release(bytes);
    }
  }
}
