package kong.oracle.counting;

import java.util.SplittableRandom;
import kong.model.behaviour.Incidence;
import kong.oracle.core.Engine;
import kong.oracle.core.Engine.Gives;
import kong.oracle.core.SharedRelation;
import kong.oracle.schedule.GiveUpPolicy;
import kong.oracle.schedule.MemoryQuota;
import kong.oracle.schedule.TaskContext;
import org.jspecify.annotations.Nullable;

/**
 * Finds the 1s that need several tokens in a place, by {@link CountingRuns} and {@link Triples}.
 * The engine {@code runs} keeps one token per place, which is much faster on a safe net, so this
 * one waits until the net is known not to be.
 */
public final class CountingEngine {
  public static final Engine ENGINE =
      Engine.perThread("counting", Gives.ONES, CountingEngine::run)
          .onlyIf(shared -> !shared.isSafe());

  /** The work of the closure for each step of a run: more closes sooner, and slows the runs. */
  private static final int WORDS_PER_STEP = 200;

  private CountingEngine() {}

  private static void run(
      SharedRelation shared, TaskContext context, SplittableRandom random, int number) {
    if (!SecondToken.await(shared, context)) {
      return;
    }
    long bytes = Triples.bytes(shared.net());
    if (number == 0 && MemoryQuota.fits(2 * bytes)) {
      shared.heap().with(bytes, () -> play(shared, new Triples(shared), context, random));
    } else {
      play(shared, null, context, random);
    }
  }

  private static void play(
      SharedRelation shared,
      @Nullable Triples triples,
      TaskContext context,
      SplittableRandom random) {
    Incidence incidence = shared.instanceOf(Incidence.class, unused -> Incidence.of(shared.net()));
    PairGoals goals = new PairGoals(shared, triples, random);
    CountingRuns runs = new CountingRuns(incidence, goals, random, context::proceed);
    GiveUpPolicy giveUp = new GiveUpPolicy(context, shared.net());
    for (boolean more = true; more; ) {
      long steps = runs.work();
      long cells = goals.cells();
      runs.play();
      long patience = WORDS_PER_STEP * (runs.work() - steps);
      long closed = triples == null ? 0 : triples.close(patience, context::proceed);
      more = giveUp.continuesAfter(closed > 0 || goals.cells() > cells);
    }
  }
}
