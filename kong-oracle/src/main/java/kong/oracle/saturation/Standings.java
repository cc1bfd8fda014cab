package kong.oracle.saturation;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;

/** The scores that the entrants of a {@link Race} had at each milestone. */
final class Standings {
  private final List<DoubleArrayList> scoresByMilestone = new ArrayList<>();

  private volatile double markings = 1;

  /** The most markings that an entrant has had at a milestone. */
  double markings() {
    return markings;
  }

  /** Takes a score and the logarithm of the markings found, once all earlier milestones have some. */
  synchronized void post(int milestone, double score, double logSize) {
    markings = Math.max(markings, Math.exp(logSize));
    if (milestone == scoresByMilestone.size()) {
      scoresByMilestone.add(new DoubleArrayList());
    }
    scoresByMilestone.get(milestone).add(score);
  }

  /** The last milestone that any entrant has passed. */
  synchronized int furthest() {
    return scoresByMilestone.size() - 1;
  }

  /** How many entrants did better at a milestone. */
  synchronized int rankOf(int milestone, double score) {
    DoubleArrayList scores = scoresByMilestone.get(milestone);
    int rank = 0;
    for (int i = 0; i < scores.size(); i++) {
      rank += scores.get(i) > score ? 1 : 0;
    }
    return rank;
  }
}
