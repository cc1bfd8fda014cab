package kong.oracle.projection;

import java.util.List;
import java.util.function.BiConsumer;
import kong.oracle.core.Engine;
import kong.oracle.core.Engine.Gives;
import kong.oracle.core.SharedRelation;
import kong.oracle.mdd.order.SharedVariables;
import kong.oracle.mdd.order.Variables;
import kong.oracle.schedule.Task;
import kong.oracle.schedule.TaskContext;

/**
 * Proves 0s on parts of a net that is too large to saturate whole: by a {@link WindowSweep} of
 * small windows around the open cells, and by {@link HeldTokenInvariant} the places that are marked
 * only once.
 */
public final class ProjectionEngine {
  public static final Engine ENGINE =
      new Engine("projection", Gives.ZEROS, ProjectionEngine::tasks);

  private ProjectionEngine() {}

  private static List<Task> tasks(SharedRelation board) {
    return List.of(
        task(board, (variables, turn) -> new WindowSweep(board, variables, turn).run()),
        task(board, (variables, turn) -> new HeldTokenInvariant(board, turn).run(variables)));
  }

  private static Task task(SharedRelation board, BiConsumer<Variables, TaskContext> body) {
    return new Task(
        ENGINE.name(),
        1,
        turn -> {
          Variables variables = SharedVariables.variables(board, turn);
          if (variables != null) {
            body.accept(variables, turn);
          }
        });
  }
}
