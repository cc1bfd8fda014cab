package kong.oracle.runs;

import java.util.SplittableRandom;

/** Shares effort among tactics: by recent yield, with a fixed part spread evenly over all. */
public final class Bandit {
  private static final double MEMORY = 0.9;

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
    double share = 0.4 / cells.length + cells[arm] / (recentWork[arm] + 1) / total;
    virtualTime[arm] += (work + 1) / share;
  }
}
