package kong.oracle.saturation;

/**
 * Judges how near a race is to its end, and so how much time it should take from other engines. It
 * goes by the share of the known 1s that the leading diagram shows alone, since a complete diagram
 * shows them all.
 */
final class Prospects {
  /** Slow progress costs weight from this milestone on. An earlier one cuts off more races. */
  private static final int FIRST_JUDGED_MILESTONE = 6;

  /** A race keeps its weight if it should show all the 1s within so many more milestones. */
  private static final double NEAR = 3;

  /** Each milestone that is not near the end scales the weight by this, down to a floor. */
  private static final double DECLINE = 0.35;

  /** Progress comes in bursts, so a lower floor loses races that would have finished. */
  private static final double LEAST_WEIGHT = 0.04;

  /** A diagram that grows by less between milestones is only being confirmed. */
  private static final double STEADY_GROWTH = 1.3;

  /**
   * Until its first report, a race has its whole weight on so many places, and less on more. A
   * higher number ends larger nets sooner if their diagram is small, and delays the others.
   */
  private static final double SMALL_NET = 300;

  /**
   * The factor of a promising race. A heavier task would instead start sooner, and so slow down the
   * nets that need no diagram.
   */
  private static final double FULL_FACTOR = 3;

  /**
   * The part of that factor for a race that shows none of the 1s. It rises to 1 with the fourth
   * power of the share, since most races that finish show two thirds of the 1s from the start,
   * while few of the others show even half.
   */
  private static final double LEAST_FACTOR = 0.02;

  private int milestone = -1;
  private double share;
  private long nodes;
  private double weight = 1;
  private volatile double factor;

  private Prospects(double factor) {
    this.factor = factor;
  }

  /** The prospects of a race that shares the cores with other engines. */
  static Prospects ofRival(int places) {
    return new Prospects(FULL_FACTOR * Math.min(1, SMALL_NET / Math.max(1, places)));
  }

  /** The prospects of a race that nothing can replace, and that is therefore never judged. */
  static Prospects unjudged() {
    return new Prospects(1);
  }

  /** What the weight of every entrant is multiplied by. */
  double factor() {
    return factor;
  }

  /** Takes a leading diagram's share of the 1s and its nodes. Only a new milestone counts. */
  synchronized void observe(int newMilestone, double newShare, long newNodes) {
    if (newMilestone <= milestone) {
      return;
    }
    boolean catchingUp = newShare < 1 && newShare * Math.pow(newShare / share, NEAR) >= 1;
    boolean steady = newNodes < STEADY_GROWTH * nodes;
    if (newMilestone >= FIRST_JUDGED_MILESTONE) {
      weight =
          catchingUp || steady
              ? Math.min(1, weight / DECLINE)
              : Math.max(LEAST_WEIGHT, weight * DECLINE);
    }
    milestone = newMilestone;
    share = newShare;
    nodes = newNodes;
    factor = FULL_FACTOR * weight * (LEAST_FACTOR + Math.pow(share, 4));
  }
}
