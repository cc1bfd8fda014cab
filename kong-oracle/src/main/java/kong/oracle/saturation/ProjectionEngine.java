package kong.oracle.saturation;

import java.util.List;
import kong.oracle.core.Board;
import kong.oracle.core.Engine;
import kong.oracle.core.Task;
import kong.oracle.core.Turn;

/**
 * Proves 0s by saturating small {@link Projection}s around the open cells. It serves the nets that
 * are too large to saturate whole, and whose 0s have local reasons that involve more than pairs.
 */
public final class ProjectionEngine implements Engine {
  @Override
  public String name() {
    return "projection";
  }

  @Override
  public List<Task> tasks(Board board) {
    return List.of(new Task(name(), 1, turn -> prove(board, turn)));
  }

  private static void prove(Board board, Turn turn) {
    Variables variables = Groundwork.variables(board, turn);
    if (variables != null) {
      new Survey(board, variables, turn).run();
    }
  }
}
