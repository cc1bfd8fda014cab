package kong.oracle.core;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import kong.oracle.schedule.Task;
import kong.oracle.schedule.TaskContext;

/**
 * A method that decides cells of a {@link SharedRelation}.
 *
 * @param name what {@code --engine} calls it, which is also the name of its package
 * @param tasks makes its tasks, with weights relative to the engine's. It must return at once: the
 *     set-up belongs in the tasks, most of which never start on an easy net.
 */
public record Engine(String name, Gives gives, Function<SharedRelation, List<Task>> tasks) {
  /** The digits that an engine can write. */
  public enum Gives {
    /** It finds reachable markings and proves nothing. */
    ONES,
    /** It only proves. */
    ZEROS,
    /** It finds markings, and has proofs that need not visit them all. */
    BOTH,
    /** It finds markings, and gives 0s only once it has visited all of them. */
    BOTH_BY_EXHAUSTION;

    public boolean zeros() {
      return this != ONES;
    }

    public boolean byExhaustion() {
      return this == BOTH_BY_EXHAUSTION;
    }
  }

  /** The work of one of several randomised tasks, which are numbered from 0. */
  @FunctionalInterface
  public interface RandomBody {
    void run(SharedRelation shared, TaskContext context, SplittableRandom random, int number);
  }

  /** An engine with one task. */
  public static Engine single(
      String name, Gives gives, BiConsumer<SharedRelation, TaskContext> body) {
    return new Engine(
        name, gives, shared -> List.of(new Task(name, 1, context -> body.accept(shared, context))));
  }

  /** An engine with a task for each thread, each with random numbers of its own. */
  public static Engine perThread(String name, Gives gives, RandomBody body) {
    return new Engine(
        name,
        gives,
        shared -> {
          List<Task> tasks = new ArrayList<>();
          SplittableRandom seeds = new SplittableRandom(shared.options().seed() ^ name.hashCode());
          while (tasks.size() < shared.options().threads()) {
            SplittableRandom random = seeds.split();
            int number = tasks.size();
            tasks.add(new Task(name, 1, context -> body.run(shared, context, random, number)));
          }
          return tasks;
        });
  }

  /** The same engine, without tasks where it does not apply. */
  public Engine onlyIf(Predicate<SharedRelation> applies) {
    return new Engine(
        name, gives, shared -> applies.test(shared) ? tasks.apply(shared) : List.of());
  }
}
