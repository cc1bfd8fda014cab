package kong.oracle.saturation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import kong.oracle.core.Board;
import kong.oracle.core.Task;
import kong.oracle.core.Turn;
import org.jspecify.annotations.Nullable;

/** Saturates one net in several orders at once, each in a task of its own, until one finishes. */
final class Race {
  private static final long TIME_TO_REPORT = 250_000_000;
  private static final long FIRST_REPORT = 1 << 17;

  private final Board board;
  private final Set<Integer> entered = ConcurrentHashMap.newKeySet();
  private volatile @Nullable Diagram result;
  private volatile boolean over;

  Race(Board board) {
    this.board = board;
  }

  List<Task> tasks(String name) {
    List<Task> tasks = new ArrayList<>();
    for (Ordering ordering :
        List.of(Ordering.FORCE_SIFTED, Ordering.SLOAN_SIFTED, Ordering.DOCUMENT)) {
      tasks.add(new Task(name, 0.4, turn -> enter(ordering, true, turn)));
      tasks.add(new Task(name, 0.4, turn -> enter(ordering, false, turn)));
    }
    return tasks;
  }

  /** Whether an order has reached its fixpoint. */
  boolean isOver() {
    return over;
  }

  /** All reachable markings, if the race is over and the net is safe. */
  @Nullable Diagram result() {
    return result;
  }

  private void enter(Ordering ordering, boolean reversed, Turn turn) {
    Variables cut = Groundwork.variables(board, turn);
    if (cut == null || over) {
      return;
    }
    int[] order = ordering.of(cut.graph(), turn::proceed);
    order = reversed ? Ordering.reversed(order) : order;
    if (!turn.proceed() || !entered.add(Arrays.hashCode(order))) {
      return;
    }
    Encoding encoding = cut.ordered(order);
    try (Ledger ledger = new Ledger(board.heap())) {
      long[] nextReport = {FIRST_REPORT};
      Saturator saturator =
          new Saturator(
              encoding,
              encoding.moves(cut.transitions()),
              ledger,
              running -> {
                if (running.work() >= nextReport[0]) {
                  nextReport[0] *= 4;
                  Pairs.read(running.snapshot(), board::addSure, turn::proceed);
                }
                return turn.proceed() && !over;
              });
      if (saturator.run()) {
        finish(saturator.snapshot(), cut, turn);
      } else if (!over && !board.isOver() && board.openCells() > 0) {
        long deadline = System.nanoTime() + TIME_TO_REPORT;
        Pairs.read(saturator.snapshot(), board::addSure, () -> System.nanoTime() - deadline < 0);
      }
    }
  }

  private void finish(Diagram diagram, Variables cut, Turn turn) {
    turn.weigh(1000);
    if (!Pairs.read(diagram, board::addSure, turn::proceed)) {
      return;
    }
    if (new Excess(board, diagram).isAbsent(cut.transitions(), turn::proceed)) {
      board.exhausted();
      result = diagram;
    }
    over = true;
  }
}
