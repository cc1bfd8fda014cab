package kong.oracle.pairs;

import java.util.concurrent.atomic.AtomicBoolean;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.behaviour.PairInvariant;
import kong.model.behaviour.Siphons;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.oracle.core.Engine;
import kong.oracle.core.Engine.Gives;
import kong.oracle.core.SharedRelation;
import kong.oracle.schedule.TaskContext;

/** Proves 0s, and safety, with the {@link PairInvariant}, and again when others have added 0s. */
public final class PairsEngine {
  public static final Engine ENGINE = Engine.single("pairs", Gives.ZEROS, PairsEngine::work);

  /** The invariant is computed again after this many times its cost, if there are new 0s. */
  private static final int REST_PER_COST = 20;

  private static final long LEAST_REST_NANOS = 30_000_000;

  private final AtomicBoolean begun = new AtomicBoolean();
  private volatile boolean over;

  private PairsEngine() {}

  private static void work(SharedRelation shared, TaskContext context) {
    long start = context.nanos();
    boolean goOn = ensure(shared, context);
    while (goOn) {
      long zeros = shared.zeroWrites();
      long rest = LEAST_REST_NANOS + REST_PER_COST * (context.nanos() - start);
      while (goOn && shared.zeroWrites() == zeros) {
        goOn = context.awaitChange();
      }
      goOn = goOn && context.restFor(rest);
      start = context.nanos();
      if (goOn) {
        sharpen(shared, context);
      }
    }
  }

  /**
   * Waits until the invariant is in the relation, and computes it if no other task has begun to.
   * The other provers start with this call. It returns false if the task must stop.
   */
  public static boolean ensure(SharedRelation shared, TaskContext context) {
    PairsEngine once = shared.instanceOf(PairsEngine.class, unused -> new PairsEngine());
    if (once.begun.compareAndSet(false, true)) {
      try {
        shared
            .heap()
            .with(BitMatrix.bytes(shared.net().placeCount()), () -> prove(shared, context));
      } finally {
        once.over = true;
      }
    }
    while (!once.over && context.rest()) {
      Thread.onSpinWait();
    }
    return context.proceed();
  }

  /**
   * Draws the consequences of 0s that were proved some other way. First they go backward: if p is
   * the only input of a transition, what excludes an output excludes p. Then the invariant is
   * computed again.
   */
  private static void sharpen(SharedRelation shared, TaskContext context) {
    Net net = shared.net();
    int[] order = Siphons.flowOrder(net);
    long[] row = Bits.empty(net.placeCount());
    for (int closed = 1; closed > 0 && context.proceed(); ) {
      closed = 0;
      for (int i = order.length - 1; i >= 0; i--) {
        Arcs pre = net.pre(order[i]);
        if (pre.size() == 1 && pre.isOrdinary() && context.proceed()) {
          for (int output : net.post(order[i]).nodes()) {
            Bits.copy(row, shared.possible(output));
            Bits.set(row, pre.node(0));
            closed += shared.restrict(pre.node(0), row);
          }
        }
      }
    }
    shared.heap().with(BitMatrix.bytes(net.placeCount()), () -> prove(shared, context));
  }

  private static void prove(SharedRelation shared, TaskContext context) {
    PairInvariant invariant = new PairInvariant(shared.net(), shared.relation());
    if (invariant.close(work -> context.proceed())) {
      shared.restrict(invariant.pairs(), invariant.twice());
    }
  }
}
