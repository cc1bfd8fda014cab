package kong.oracle.core;

import java.util.Arrays;
import kong.model.bits.Bits;
import kong.oracle.pairs.PairsEngine;
import kong.oracle.schedule.GiveUpPolicy;
import kong.oracle.schedule.TaskContext;

/** When an engine that takes the open cells one at a time should begin, and how long go on. */
public final class Effort {
  private static final long LULL_NANOS = 60_000_000;

  /** The time that it has on any net, however small, as a cold JVM is slow. */
  private static final long LEAST_NANOS = 300_000_000;

  /** For this long, it keeps its full claim on the cores if nearly all cells are closed. */
  private static final long ENDGAME_NANOS = 1_500_000_000;

  private final SharedRelation board;
  private final TaskContext turn;
  private final GiveUpPolicy patience;

  public Effort(SharedRelation board, TaskContext turn) {
    this.board = board;
    this.turn = turn;
    patience = new GiveUpPolicy(turn, board.net());
  }

  /**
   * Waits while cheaper engines close cells fast: until then most open cells are 1s, and nothing
   * proves those. False if the task must stop.
   */
  public static boolean awaitLull(SharedRelation board, TaskContext turn) {
    if (!PairsEngine.ensure(board, turn)) {
      return false;
    }
    long open = board.openCells();
    long since = System.nanoTime();
    while (System.nanoTime() - since < LULL_NANOS) {
      if (!turn.rest()) {
        return false;
      }
      if (board.openCells() < open - open / 10) {
        open = board.openCells();
        since = System.nanoTime();
      }
    }
    return true;
  }

  /** The places, by falling number of open cells. */
  public static int[] widestFirst(SharedRelation board) {
    long[] open = Bits.empty(board.net().placeCount());
    long[] keys = new long[board.net().placeCount()];
    for (int p = 0; p < keys.length; p++) {
      board.openRow(p, open);
      keys[p] = (long) -Bits.count(open) << 32 | p;
    }
    Arrays.sort(keys);
    int[] rows = new int[keys.length];
    Arrays.setAll(rows, i -> (int) keys[i]);
    return rows;
  }

  /** Takes the outcome of the latest attempt, and answers whether to make another. */
  public boolean lasts(boolean paid) {
    boolean patient = patience.lasts(paid);
    if (turn.nanos() < ENDGAME_NANOS && board.openCells() < board.asked() / 50) {
      turn.weigh(1);
    }
    return (patient || turn.nanos() < LEAST_NANOS) && turn.proceed();
  }
}
