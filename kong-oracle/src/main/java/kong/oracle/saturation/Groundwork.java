package kong.oracle.saturation;

import java.util.concurrent.atomic.AtomicBoolean;
import kong.oracle.core.Board;
import kong.oracle.core.Turn;
import kong.oracle.pairs.PairsEngine;
import org.jspecify.annotations.Nullable;

/** The variables that all symbolic tasks of a board share. The first task to ask makes them. */
final class Groundwork {
  private static final double URGENT = 8;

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
          turn.weigh(URGENT);
          if (!PairsEngine.ensure(board, turn)) {
            return null;
          }
          variables = Variables.of(board, turn::proceed);
        } finally {
          turn.weigh(1);
          claimed.set(variables != null);
        }
      } else if (!turn.rest()) {
        return null;
      }
    }
    return variables;
  }
}
