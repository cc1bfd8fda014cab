package kong.oracle.closure;

import kong.model.behaviour.Siphons;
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

  private static void close(SharedRelation shared, TaskContext context) {
    SafeNetView net = SafeNetView.of(shared);
    int[] order = Siphons.flowOrder(shared.net());
    long[] row = Bits.empty(net.places());
    long closed;
    do {
      long start = context.nanos();
      closed = 0;
      for (int t : order) {
        if (net.usable[t] && net.pre[t].length == 1) {
          closed += fire(shared, net, t, row);
          if (!context.proceed()) {
            return;
          }
        }
      }
      // After this many new cells, a pass over the matrix is cheap and helps the next sweep.
      if (closed > net.places() * (long) net.places() / 64) {
        shared.mirror();
      }
      // A sweep that found nothing waits until the others have had far more time than it took.
      if (closed == 0 && !context.restFor(10 * (context.nanos() - start))) {
        return;
      }
    } while (closed > 0 || context.awaitChange());
  }

  private static long fire(SharedRelation shared, SafeNetView net, int t, long[] row) {
    int p = net.pre[t][0];
    if (!Bits.get(shared.sure(p), p)) {
      return 0;
    }
    Bits.copy(row, shared.sure(p));
    if (!Bits.get(shared.twiceSure(), p)) {
      Bits.clear(row, p);
    }
    for (int q : net.put[t]) {
      if (Bits.get(row, q)) {
        shared.addTwice(q);
      }
    }
    for (int q : net.net.post(t).nodes()) {
      Bits.set(row, q);
    }
    long closed = 0;
    for (int q : net.put[t]) {
      closed += shared.addSure(q, row);
    }
    return closed;
  }
}
