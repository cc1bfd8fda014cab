package kong.oracle.induction;

import java.util.SplittableRandom;
import kong.model.bits.Bits;
import kong.model.relation.Truth;
import kong.oracle.core.Engine;
import kong.oracle.core.Engine.Gives;
import kong.oracle.core.SharedRelation;
import kong.oracle.proofs.Attempts;
import kong.oracle.proofs.Provers;
import kong.oracle.schedule.GiveUpPolicy;
import kong.oracle.schedule.TaskContext;

/**
 * Decides the last open cells, either way, by {@link Induction}: the 0s whose reason involves three
 * places or more, as in mutual exclusion protocols and pipelines. It draws cells at random.
 */
public final class InductionEngine {
  /**
   * The assumptions of the shortest attempt. More proves harder cells, and loses more on a failure.
   */
  private static final long UNIT = 2000;

  /** The samples taken before any guess. More prevent false guesses, and delay the first proof. */
  private static final int FIRST_RUNS = 40;

  private static final int SAMPLES_PER_RUN = 50;

  /** The refuted cubes at which the engine stops, to bound its memory. */
  private static final int MOST_REFUTED = 1_000_000;

  public static final Engine ENGINE = Engine.single("induction", Gives.BOTH, InductionEngine::work);

  private InductionEngine() {}

  private static void work(SharedRelation shared, TaskContext context) {
    if (Provers.awaitStart(shared, context)) {
      shared.heap().with(Samples.bytes(shared.net()), () -> search(shared, context));
    }
  }

  private static void search(SharedRelation shared, TaskContext context) {
    GiveUpPolicy policy = Provers.policy(shared, context);
    RefutedCubes refuted = new RefutedCubes(shared, context::proceed);
    SplittableRandom random = new SplittableRandom(shared.options().seed());
    Attempts attempts = new Attempts(UNIT);
    while (refuted.size() < MOST_REFUTED && context.proceed()) {
      Samples samples = new Samples(shared, random.split(), context::proceed);
      for (int run = 0; run < FIRST_RUNS && context.proceed(); run++) {
        samples.explore(SAMPLES_PER_RUN);
      }
      Induction induction = new Induction(shared, refuted, samples, context::proceed);
      do {
        int[] goal = draw(shared, random);
        if (goal.length == 0) {
          return;
        }
        int known = refuted.size();
        induction.decide(goal, attempts.effort());
        boolean closed = !isOpen(shared, goal);
        attempts.record(closed);
        if (!policy.continuesAfter(closed || refuted.size() > known)) {
          return;
        }
      } while (!samples.isFull() && refuted.size() < MOST_REFUTED);
    }
  }

  /** An open cell as a cube; an empty one if there is none. */
  private static int[] draw(SharedRelation shared, SplittableRandom random) {
    int places = shared.net().placeCount();
    long[] row = Bits.empty(places);
    int first = random.nextInt(Math.max(1, places));
    for (int i = 0; i < places; i++) {
      int p = (first + i) % places;
      boolean twice = shared.wantsPairs() && isOpen(shared, Cubes.pair(p, p));
      if (shared.openRow(p, row) && !(twice && random.nextBoolean())) {
        int[] open = Bits.toArray(row);
        int q = Bits.get(row, p) && random.nextBoolean() ? p : open[random.nextInt(open.length)];
        return q == p ? new int[] {2 * p} : Cubes.pair(p, q);
      }
      if (twice) {
        return Cubes.pair(p, p);
      }
    }
    return new int[0];
  }

  private static boolean isOpen(SharedRelation shared, int[] cell) {
    return Cubes.cell(cell, shared.relation()) == Truth.UNKNOWN;
  }
}
