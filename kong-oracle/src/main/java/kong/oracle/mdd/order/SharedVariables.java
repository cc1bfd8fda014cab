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

  private final SharedRelation shared;
  private final AtomicBoolean claimed = new AtomicBoolean();
  private volatile @Nullable Variables variables;

  private SharedVariables(SharedRelation shared) {
    this.shared = shared;
  }

  /** Waits for the variables, and answers null if told to stop first. */
  public static @Nullable Variables variables(SharedRelation shared, TaskContext context) {
    return shared.instanceOf(SharedVariables.class, SharedVariables::new).await(context);
  }

  private @Nullable Variables await(TaskContext context) {
    while (variables == null) {
      if (claimed.compareAndSet(false, true)) {
        try {
          context.weigh(URGENT);
          if (!PairsEngine.ensure(shared, context)) {
            return null;
          }
          variables = Variables.of(shared, context::proceed);
        } finally {
          context.weigh(1);
          claimed.set(variables != null);
        }
      } else if (!context.rest()) {
        return null;
      }
    }
    return variables;
  }
}
