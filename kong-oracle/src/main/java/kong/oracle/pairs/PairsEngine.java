package kong.oracle.pairs;

import java.util.List;
import kong.model.BitMatrix;
import kong.model.Bits;
import kong.oracle.core.Board;
import kong.oracle.core.Effects;
import kong.oracle.core.Engine;
import kong.oracle.core.Task;
import kong.oracle.core.Turn;
import org.jspecify.annotations.Nullable;

/**
 * Proves 0s, and safety, with the {@link PairInvariant}: first alone, then sharpened by {@link
 * Traps}, and again whenever there are new 0s to prune it with.
 */
public final class PairsEngine implements Engine {
  @Override
  public String name() {
    return "pairs";
  }

  @Override
  public List<Task> tasks(Board board) {
    return List.of(new Task(name(), 6, turn -> prove(board, turn)));
  }

  private static void prove(Board board, Turn turn) {
    long bytes = BitMatrix.bytes(board.net().placeCount());
    if (!board.heap().reserve(bytes)) {
      return;
    }
    try {
      Effects net = Effects.of(board);
      if (!apply(board, turn, null)) {
        return;
      }
      long settled = -1;
      for (double weight = 0.25; ; ) {
        long possible = board.relation().possible().countPairs();
        if (possible == settled) {
          if (!turn.awaitChange()) {
            return;
          }
          continue;
        }
        settled = possible;
        turn.weigh(weight);
        weight = Math.max(0.03, weight / 2);
        if (!apply(board, turn, new Traps(net, board.relation().possible(), turn::proceed))) {
          return;
        }
      }
    } finally {
      board.heap().release(bytes);
    }
  }

  private static boolean apply(Board board, Turn turn, @Nullable Traps traps) {
    PairInvariant invariant = new PairInvariant(Effects.of(board), board.relation(), traps);
    if (!invariant.close(turn::proceed)) {
      return false;
    }
    for (int p = 0; p < board.net().placeCount(); p++) {
      board.restrict(p, invariant.pairs().row(p));
      if (!Bits.get(invariant.twice(), p)) {
        board.excludeTwice(p);
      }
    }
    return true;
  }
}
