package kong.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import kong.model.Budget;
import kong.model.relation.Truth;
import kong.oracle.core.Engine;
import kong.oracle.core.OracleOptions;
import kong.oracle.core.SharedRelation;
import kong.oracle.schedule.Goal;
import kong.oracle.schedule.Scheduler;
import kong.oracle.schedule.Task;

/** Runs the chosen engines on one shared relation until all that is asked for is decided. */
final class Portfolio implements Goal {
  /** The engines that fire no transition beyond {@link OracleOptions#depth}. */
  private static final Set<String> SHALLOW = Set.of("explorer", "pairs");

  /** A longer wait lets more complete matrices say whether the net is safe, but delays them. */
  private static final long SAFETY_GRACE_NANOS = 300_000_000;

  private final SharedRelation shared;
  private final long start = System.nanoTime();
  private long completeAfter = -1;

  private Portfolio(SharedRelation shared) {
    this.shared = shared;
  }

  static boolean selects(OracleOptions options, String engine) {
    return options.selects(engine) && (options.depth() < 0 || SHALLOW.contains(engine));
  }

  static List<Contribution> solve(SharedRelation shared, Budget budget) {
    try {
      shared.addGivens();
      List<Task> tasks = new ArrayList<>();
      for (Engines.Entry entry : Engines.TABLE) {
        if (selects(shared.options(), entry.engine().name())) {
          tasks.addAll(entry.tasks(shared));
        }
      }
      for (Engine guest : shared.options().guests()) {
        if (selects(shared.options(), guest.name())) {
          tasks.addAll(guest.tasks().apply(shared));
        }
      }
      return run(tasks, shared.options(), budget, new Portfolio(shared));
    } finally {
      shared.seal();
    }
  }

  /** Runs tasks, and sums their reports by engine. */
  static List<Contribution> run(List<Task> tasks, OracleOptions options, Budget budget, Goal goal) {
    List<Task.Report> reports = Scheduler.run(tasks, options.threads(), budget, goal);
    return Contribution.byEngine(reports.stream().map(Contribution::of).toList());
  }

  /** A task needs a few passes over the matrix, which take about 4 ns per cell. */
  @Override
  public long setUpNanos() {
    return 4 * shared.relation().cells();
  }

  /** A complete matrix waits a little for the verdict on safety, which is usually moments away. */
  @Override
  public long open() {
    long open = shared.settle();
    shared.options().progress().accept(1 - open / (shared.asked() + 0.0));
    if (open > 0 || !shared.wantsPairs() || shared.relation().twice().any() != Truth.UNKNOWN) {
      return open;
    }
    long elapsed = System.nanoTime() - start;
    completeAfter = completeAfter < 0 ? elapsed : completeAfter;
    return elapsed - completeAfter < SAFETY_GRACE_NANOS + completeAfter / 2 ? 1 : 0;
  }
}
