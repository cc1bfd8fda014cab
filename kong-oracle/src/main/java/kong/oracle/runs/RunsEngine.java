package kong.oracle.runs;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import kong.oracle.core.Engine;
import kong.oracle.core.SharedRelation;
import kong.oracle.runs.Runner.Tactic;
import kong.oracle.schedule.Task;
import kong.oracle.schedule.TaskContext;

/** Finds 1s by runs that are read as partial orders. */
public final class RunsEngine implements Engine {
  private final String name;
  private final double weight;
  private final Tactic[] tactics;

  private RunsEngine(String name, double weight, Tactic... tactics) {
    this.name = name;
    this.weight = weight;
    this.tactics = tactics;
  }

  /** Random walks, which restart from markings that paid and park tokens in open rows. */
  public static Engine random() {
    return new RunsEngine("runs", 3, Tactic.WANDER, Tactic.SCATTER, Tactic.PARK, Tactic.REVISIT);
  }

  /** Walks that a {@link Planner} steers toward open cells. */
  public static Engine guided() {
    return new RunsEngine("guided", 1.5, Tactic.SWEEP, Tactic.SEQUENCE, Tactic.TOGETHER);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<Task> tasks(SharedRelation board) {
    List<Task> tasks = new ArrayList<>();
    SplittableRandom seeds = new SplittableRandom(board.options().seed() ^ name.hashCode());
    int threads = board.options().threads();
    for (int i = 0; i < threads; i++) {
      SplittableRandom random = seeds.split();
      double share = i == 0 ? weight * 0.7 : weight * 0.3;
      tasks.add(new Task(name, share, turn -> run(board, turn, random)));
    }
    return tasks;
  }

  private void run(SharedRelation board, TaskContext turn, SplittableRandom random) {
    long bytes = PartialOrder.bytes(board.net());
    if (board.heap().reserve(bytes)) {
      try {
        new Runner(board, turn, random).run(tactics);
      } finally {
        board.heap().release(bytes);
      }
    }
  }
}
