package kong.oracle.counting;

import java.util.SplittableRandom;
import kong.model.behaviour.Incidence;
import kong.oracle.core.Engine;
import kong.oracle.core.Engine.Gives;
import kong.oracle.core.SharedRelation;
import kong.oracle.schedule.GiveUpPolicy;
import kong.oracle.schedule.TaskContext;

/**
 * Finds the 1s that need several tokens in a place, by {@link CountingRuns}. The engine {@code
 * runs} keeps one token per place, which is much faster on a safe net, so this one waits until the
 * net is known not to be.
 */
public final class CountingEngine {
  public static final Engine ENGINE =
      Engine.perThread("counting", Gives.ONES, CountingEngine::run)
          .onlyIf(shared -> !shared.isSafe());

  private CountingEngine() {}

  private static void run(
      SharedRelation shared, TaskContext context, SplittableRandom random, int number) {
    if (SecondToken.await(shared, context)) {
      Incidence incidence =
          shared.instanceOf(Incidence.class, unused -> Incidence.of(shared.net()));
      CountingRuns runs =
          new CountingRuns(incidence, new PairGoals(shared, random), random, context::proceed);
      GiveUpPolicy giveUp = new GiveUpPolicy(context, shared.net());
      boolean more = true;
      while (more) {
        more = giveUp.continuesAfter(runs.play());
      }
    }
  }
}
