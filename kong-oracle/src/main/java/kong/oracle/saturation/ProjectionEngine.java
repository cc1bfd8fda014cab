package kong.oracle.saturation;

import java.util.List;
import java.util.function.BiConsumer;
import kong.oracle.core.Board;
import kong.oracle.core.Engine;
import kong.oracle.core.Task;
import kong.oracle.core.Turn;

/**
 * Proves 0s on parts of a net that is too large to saturate whole: by a {@link Survey} of small
 * windows around the open cells, and by {@link Freezing} the places that are marked only once.
 */
public final class ProjectionEngine implements Engine {
  @Override
  public String name() {
    return "projection";
  }

  @Override
  public List<Task> tasks(Board board) {
    return List.of(
        task(board, (variables, turn) -> new Survey(board, variables, turn).run()),
        task(board, (variables, turn) -> new Freezing(board, turn).run(variables)));
  }

  private Task task(Board board, BiConsumer<Variables, Turn> body) {
    return new Task(
        name(),
        1,
        turn -> {
          Variables variables = Groundwork.variables(board, turn);
          if (variables != null) {
            body.accept(variables, turn);
          }
        });
  }
}
