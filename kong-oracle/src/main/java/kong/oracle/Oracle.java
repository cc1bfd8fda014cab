package kong.oracle;

import java.util.ArrayList;
import java.util.List;
import kong.model.Bits;
import kong.model.Budget;
import kong.model.Diagonal;
import kong.model.Net;
import kong.model.Relation;
import kong.oracle.core.Board;
import kong.oracle.core.Contribution;
import kong.oracle.core.Engine;
import kong.oracle.core.Scheduler;
import kong.oracle.core.Task;

/**
 * Decides the concurrency relation of a net with a portfolio of engines.
 *
 * <p>Results are written in place and are sound whenever a call ends, by an {@link
 * OutOfMemoryError} too. What they hold at first is taken on trust, and so are the net's units if
 * it declares them safe; {@link kong.model.ClashException} reports a marking that refutes either.
 */
public final class Oracle {
  private Oracle() {}

  /** The names of the engines. */
  public static List<String> engines() {
    return Engines.all().stream().map(Engine::name).toList();
  }

  /**
   * Works until every cell of the matrix is decided, and {@code twice} for the places in {@code
   * twiceWanted}; or the budget is spent; or no engine can make progress.
   */
  public static List<Contribution> concurrent(
      Net net, Relation relation, long[] twiceWanted, OracleOptions options, Budget budget) {
    return solve(new Board(net, relation, new Board.Question(true, twiceWanted), options), budget);
  }

  /** Decides which places are dead. Needs a matrix only for hard places, and only if one fits. */
  public static List<Contribution> dead(
      Net net, Diagonal diagonal, OracleOptions options, Budget budget) {
    Relation relation = Relation.unknown(net.placeCount());
    Board.Question question = new Board.Question(false, Bits.empty(net.placeCount()));
    List<Contribution> report = solve(new Board(net, relation, question, options), budget);
    Diagonal found = relation.diagonal();
    Bits.or(diagonal.live().sure(), found.live().sure());
    Bits.and(diagonal.live().possible(), found.live().possible());
    Bits.or(diagonal.twice().sure(), found.twice().sure());
    Bits.and(diagonal.twice().possible(), found.twice().possible());
    return report;
  }

  private static List<Contribution> solve(Board board, Budget budget) {
    OracleOptions options = board.options();
    List<Task> tasks = new ArrayList<>();
    for (Engine engine : Engines.all()) {
      if (options.engines().isEmpty() || options.engines().contains(engine.name())) {
        tasks.addAll(engine.tasks(board));
      }
    }
    try {
      board.addMarking(board.net().initial().support());
      return Scheduler.run(tasks, options.threads(), budget, board::settle);
    } finally {
      board.seal();
    }
  }
}
