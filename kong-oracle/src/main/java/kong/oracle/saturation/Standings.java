package kong.oracle.saturation;

import org.eclipse.collections.impl.list.mutable.FastList;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;

/**
 * How the orders of a race compare. All of them work toward the same set of markings, so the one
 * that has found the most for the same number of steps is the likeliest to finish first. They are
 * compared at milestones that double, as in asynchronous successive halving (Li et al., 2020).
 */
final class Standings {
  private final FastList<DoubleArrayList> scoresByMilestone = new FastList<>();

  /** Records an order's score at the milestone after its last one. */
  synchronized void post(int milestone, double score) {
    if (milestone == scoresByMilestone.size()) {
      scoresByMilestone.add(new DoubleArrayList());
    }
    scoresByMilestone.get(milestone).add(score);
  }

  /** How many orders did better at a milestone. */
  synchronized int rank(int milestone, double score) {
    return scoresByMilestone.get(milestone).count(other -> other > score);
  }
}
