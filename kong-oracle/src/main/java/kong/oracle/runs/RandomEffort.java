package kong.oracle.runs;

import java.util.SplittableRandom;

/** Draws the bound of one attempt, so that most attempts are short and a few are long. */
public final class RandomEffort {
  private RandomEffort() {}

  /** The least half of the time, twice that a quarter of the time, and so on up to 64 times. */
  public static int from(int least, SplittableRandom random) {
    return least << Integer.numberOfTrailingZeros(random.nextInt() | 64);
  }
}
