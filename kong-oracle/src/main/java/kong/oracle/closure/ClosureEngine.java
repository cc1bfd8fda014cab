package kong.oracle.closure;

import kong.model.bits.Bits;
import kong.oracle.core.Engine;
import kong.oracle.core.Engine.Gives;
import kong.oracle.core.SafeNetView;
import kong.oracle.core.SharedRelation;
import kong.oracle.schedule.TaskContext;

/**
 * Closes the known 1s under transitions with a single input p of weight 1. Any marking of p enables
 * such a transition, so all that is concurrent with p is concurrent with its outputs. A sweep costs
 * one row operation per such arc, and follows the flow of tokens.
 */
public final class ClosureEngine {
  public static final Engine ENGINE = Engine.single("closure", Gives.ONES, ClosureEngine::close);

  private ClosureEngine() {}

  private static void close(SharedRelation board, TaskContext turn) {
    SafeNetView net = SafeNetView.of(board);
    int[] order = net.flowOrder();
    long[] row = Bits.empty(net.places());
    long closed;
    do {
      long start = turn.nanos();
      closed = 0;
      for (int t : order) {
        if (net.usable[t] && net.pre[t].length == 1) {
          closed += fire(board, net, t, row);
          if (!turn.proceed()) {
            return;
          }
        }
      }
      if (closed > net.places() * (long) net.places() / 64) {
        board.mirror();
      }
      // A sweep that found nothing waits until the others have had far more time than it took.
      if (closed == 0 && !turn.restFor(10 * (turn.nanos() - start))) {
        return;
      }
    } while (closed > 0 || turn.awaitChange());
  }

  private static long fire(SharedRelation board, SafeNetView net, int t, long[] row) {
    int p = net.pre[t][0];
    if (!Bits.get(board.sure(p), p)) {
      return 0;
    }
    Bits.copy(row, board.sure(p));
    if (!Bits.get(board.twiceSure(), p)) {
      Bits.clear(row, p);
    }
    for (int q : net.put[t]) {
      if (Bits.get(row, q)) {
        board.addTwice(q);
      }
    }
    for (int q : net.net.post(t).nodes()) {
      Bits.set(row, q);
    }
    long closed = 0;
    for (int q : net.put[t]) {
      closed += board.addSure(q, row);
    }
    return closed;
  }
}
