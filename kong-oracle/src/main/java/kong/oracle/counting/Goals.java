package kong.oracle.counting;

import java.util.SplittableRandom;
import kong.model.Arcs;

/** What {@link CountingRuns} look for. It hears of every marking, and says where to aim. */
public interface Goals extends CountingGame.Listener {
  /** A number that rises with each find, such as a new pair or a higher value of a sum. */
  long finds();

  /** Draws tokens that would be a find if a marking had them all; {@link Arcs#NONE} for no aim. */
  Arcs draw(SplittableRandom random);

  /** Draws a further aim, for a run that holds the tokens of this place. */
  default Arcs drawWith(int place, SplittableRandom random) {
    return draw(random);
  }
}
