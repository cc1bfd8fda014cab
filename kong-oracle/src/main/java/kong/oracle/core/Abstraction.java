package kong.oracle.core;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import kong.model.Net;
import kong.model.relation.ConcurrencyRelation;
import kong.oracle.schedule.Task;
import kong.oracle.schedule.TaskContext;

/**
 * A smaller net that an engine solves for the sake of the net at hand. It has a relation of its
 * own, on which tasks of other engines work under the same scheduler.
 */
public final class Abstraction implements AutoCloseable {
  private final SharedRelation shared;
  private final AtomicInteger unfinished = new AtomicInteger();
  private final List<BooleanSupplier> refusals = new CopyOnWriteArrayList<>();

  /** Works on {@code relation} in place. */
  public Abstraction(
      Net net, ConcurrencyRelation relation, Question question, OracleOptions options) {
    shared = new SharedRelation(net, relation, question, options);
    shared.addGivens();
    shared.settle();
  }

  public SharedRelation shared() {
    return shared;
  }

  /** Starts tasks on the smaller net, under another name and with their weights scaled. */
  public void spawn(List<Task> tasks, String name, double factor, TaskContext context) {
    for (Task task : tasks) {
      spawn(task, name, factor, context);
    }
  }

  private BooleanSupplier spawn(Task task, String name, double factor, TaskContext context) {
    Task inner =
        new Task(
            name, factor * task.weight(), shared.net().placeCount(), own -> run(task, factor, own));
    unfinished.incrementAndGet();
    try {
      BooleanSupplier refused = context.spawn(inner);
      refusals.add(refused);
      return refused;
    } catch (OutOfMemoryError noRoom) {
      unfinished.decrementAndGet();
      throw noRoom;
    }
  }

  private void run(Task task, double factor, TaskContext context) {
    try {
      if (!shared.isOver()) {
        task.body().accept(new UntilClosed(context, factor));
      }
    } finally {
      unfinished.decrementAndGet();
    }
  }

  /** Whether some task has not ended, is not waiting for a change, and has or may get a thread. */
  public boolean isBusy() {
    long refused = refusals.stream().filter(BooleanSupplier::getAsBoolean).count();
    return unfinished.get() > refused;
  }

  /** Seals the relation, and stops the tasks. */
  @Override
  public void close() {
    shared.seal();
  }

  private final class UntilClosed implements TaskContext {
    private final TaskContext context;

    private final double scale;

    UntilClosed(TaskContext context, double scale) {
      this.context = context;
      this.scale = scale;
    }

    @Override
    public boolean proceed() {
      return context.proceed() && !shared.isOver();
    }

    @Override
    public boolean rest() {
      return context.rest() && !shared.isOver();
    }

    @Override
    public boolean awaitChange() {
      unfinished.decrementAndGet();
      boolean goOn = context.awaitChange();
      unfinished.incrementAndGet();
      return goOn && !shared.isOver();
    }

    @Override
    public long clock() {
      return context.clock();
    }

    @Override
    public long nanos() {
      return context.nanos();
    }

    @Override
    public void weigh(double factor) {
      context.weigh(factor);
    }

    @Override
    public BooleanSupplier spawn(Task task) {
      return Abstraction.this.spawn(task, task.name(), scale, context);
    }
  }
}
