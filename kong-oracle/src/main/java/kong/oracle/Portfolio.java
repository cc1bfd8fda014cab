package kong.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import kong.model.Budget;
import kong.model.relation.Truth;
import kong.oracle.core.OracleOptions;
import kong.oracle.core.SharedRelation;
import kong.oracle.schedule.Contribution;
import kong.oracle.schedule.Goal;
import kong.oracle.schedule.Scheduler;
import kong.oracle.schedule.Task;

/** Runs the chosen engines on one board until it is complete. */
final class Portfolio implements Goal {
  /** The engines that fire no transition beyond {@link OracleOptions#depth}. */
  private static final Set<String> SHALLOW = Set.of("explorer", "pairs");

  private static final long SAFETY_GRACE_NANOS = 300_000_000;

  private final SharedRelation board;
  private final long start = System.nanoTime();
  private long completeAfter = -1;

  private Portfolio(SharedRelation board) {
    this.board = board;
  }

  static boolean selects(OracleOptions options, String engine) {
    return (options.engines().isEmpty() || options.engines().contains(engine))
        && (options.depth() < 0 || SHALLOW.contains(engine));
  }

  static List<Contribution> solve(SharedRelation board, Budget budget) {
    try {
      board.addGivens();
      List<Task> tasks = new ArrayList<>();
      for (Engines.Row row : Engines.TABLE) {
        if (selects(board.options(), row.engine().name())) {
          tasks.addAll(row.tasks(board));
        }
      }
      return run(tasks, board.options(), budget, new Portfolio(board));
    } finally {
      board.seal();
    }
  }

  /** Runs tasks, and sums their reports by engine. */
  static List<Contribution> run(List<Task> tasks, OracleOptions options, Budget budget, Goal goal) {
    List<Contribution> parts = new ArrayList<>();
    for (Task.Report report : Scheduler.run(tasks, options.threads(), budget, goal)) {
      parts.add(Contribution.of(report));
    }
    return Contribution.byEngine(parts);
  }

  /** A few passes over the matrix. */
  @Override
  public long setUpNanos() {
    return 4 * board.relation().cells();
  }

  /** A complete matrix waits a little for the verdict on safety, which is usually moments away. */
  @Override
  public long open() {
    long open = board.settle();
    board.options().progress().accept(1 - open / (board.asked() + 0.0));
    if (open > 0 || !board.wantsPairs() || board.relation().twice().any() != Truth.UNKNOWN) {
      return open;
    }
    long elapsed = System.nanoTime() - start;
    completeAfter = completeAfter < 0 ? elapsed : completeAfter;
    return elapsed - completeAfter < SAFETY_GRACE_NANOS + completeAfter / 2 ? 1 : 0;
  }
}
