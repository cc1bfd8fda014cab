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
 * small windows around the open cells, and by the {@link HeldTokenInvariant} of the places that get
 * one token at most.
 */
public final class ProjectionEngine {
  public static final Engine ENGINE =
      new Engine("projection", Gives.ZEROS, ProjectionEngine::tasks);

  private ProjectionEngine() {}

  private static List<Task> tasks(SharedRelation shared) {
    return List.of(
        task(shared, (variables, context) -> new WindowSweep(shared, variables, context).run()),
        task(
            shared,
            (variables, context) -> new HeldTokenInvariant(shared, context).run(variables)));
  }

  private static Task task(SharedRelation shared, BiConsumer<Variables, TaskContext> body) {
    return new Task(
        ENGINE.name(),
        1,
        context -> {
          Variables variables = SharedVariables.variables(shared, context);
          if (variables != null) {
            body.accept(variables, context);
          }
        });
  }
}
