package kong.oracle.linear;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import kong.model.behaviour.TokenGame;
import kong.oracle.core.SharedRelation;

/**
 * Tries to turn a solution of the state equation into a run: it fires, in random order, each
 * transition as often as the solution says. That finds 1s at the end of long and exact sequences.
 */
final class SolutionReplay {
  /** The longest run. More reaches deeper markings, and loses more on a solution that is no run. */
  private static final int MOST_STEPS = 2000;

  private final SharedRelation shared;
  private final SplittableRandom random;
  private final TokenGame game;

  SolutionReplay(SharedRelation shared) {
    this.shared = shared;
    random = new SplittableRandom(shared.options().seed());
    game = new TokenGame(shared.net(), random.nextLong());
  }

  /** Takes how often each transition should fire, and records the pairs that one attempt shows. */
  void attempt(double[] firings) {
    double[] left = firings.clone();
    int[] wanted = IntStream.range(0, left.length).filter(t -> left[t] > 0).toArray();
    game.restart();
    for (int step = 0; step < MOST_STEPS; step++) {
      int t = choose(wanted, left);
      if (t < 0 || !game.fire(t)) {
        return;
      }
      left[t]--;
      for (int p : shared.net().post(t).nodes()) {
        shared.addSure(p, game.marked());
      }
    }
  }

  /** An enabled transition, drawn in proportion to its firings that are left; or -1. */
  private int choose(int[] wanted, double[] left) {
    int chosen = -1;
    double total = 0;
    for (int t : wanted) {
      if (left[t] > StateEquation.ROUNDING && game.isEnabled(t)) {
        total += left[t];
        chosen = random.nextDouble() * total <= left[t] ? t : chosen;
      }
    }
    return chosen;
  }
}
