package kong.oracle.mdd.order;

import java.util.concurrent.atomic.AtomicBoolean;
import kong.oracle.core.SharedRelation;
import kong.oracle.pairs.PairsEngine;
import kong.oracle.schedule.TaskContext;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Variables} that all symbolic tasks of a run share. The first task to ask makes them.
 */
public final class SharedVariables {
  /** The weight of that task. More shortens the wait of the others, and delays other engines. */
  private static final double URGENT = 8;

  private final SharedRelation board;
  private final AtomicBoolean claimed = new AtomicBoolean();
  private volatile @Nullable Variables variables;

  private SharedVariables(SharedRelation board) {
    this.board = board;
  }

  /** Waits for the variables, and answers null if told to stop first. */
  public static @Nullable Variables variables(SharedRelation board, TaskContext turn) {
    return board.shared(SharedVariables.class, SharedVariables::new).await(turn);
  }

  private @Nullable Variables await(TaskContext turn) {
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
