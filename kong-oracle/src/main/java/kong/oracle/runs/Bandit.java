package kong.oracle.runs;

import java.util.SplittableRandom;

/**
 * A multi-armed bandit that shares time among tactics by their recent yield. Each arm has a clock
 * that runs faster the smaller its share is, and the arm with the earliest clock plays next.
 */
public final class Bandit {
  /** A longer memory estimates a yield more steadily, but notices later that it has changed. */
  private static final double MEMORY = 0.9;

  /** The share that is spread over all arms. More finds a better arm sooner, but uses it less. */
  private static final double EXPLORATION = 0.4;

  private final double[] cells;
  private final double[] recentWork;
  private final double[] virtualTime;

  public Bandit(int arms, SplittableRandom random) {
    cells = new double[arms];
    recentWork = new double[arms];
    virtualTime = random.doubles(arms).toArray();
  }

  public int choose() {
    int best = 0;
    for (int arm = 1; arm < cells.length; arm++) {
      if (virtualTime[arm] < virtualTime[best]) {
        best = arm;
      }
    }
    return best;
  }

  public void reward(int arm, long closed, long work) {
    cells[arm] = cells[arm] * MEMORY + Math.sqrt((double) closed);
    recentWork[arm] = recentWork[arm] * MEMORY + work + 1;
    double total = Double.MIN_NORMAL;
    for (int other = 0; other < cells.length; other++) {
      total += cells[other] / (recentWork[other] + 1);
    }
    double share = EXPLORATION / cells.length + cells[arm] / (recentWork[arm] + 1) / total;
    virtualTime[arm] += (work + 1) / share;
  }
}
