package kong.oracle.pairs;

import java.util.concurrent.atomic.AtomicBoolean;
import kong.model.behaviour.PairInvariant;
import kong.model.bits.BitMatrix;
import kong.oracle.core.Engine;
import kong.oracle.core.Engine.Gives;
import kong.oracle.core.SharedRelation;
import kong.oracle.schedule.TaskContext;

/** Proves 0s, and safety, with the {@link PairInvariant}. */
public final class PairsEngine {
  public static final Engine ENGINE = Engine.single("pairs", Gives.ZEROS, PairsEngine::ensure);

  private final AtomicBoolean begun = new AtomicBoolean();
  private volatile boolean over;

  private PairsEngine() {}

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

  private static void prove(SharedRelation shared, TaskContext context) {
    PairInvariant invariant = new PairInvariant(shared.net(), shared.relation());
    if (invariant.close(work -> context.proceed())) {
      shared.restrict(invariant.pairs(), invariant.twice());
    }
  }
}
