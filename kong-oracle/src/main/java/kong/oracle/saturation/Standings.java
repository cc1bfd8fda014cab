package kong.oracle.saturation;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;

/**
 * What the entrants of a {@link Race} had found at each of their milestones. A size is the
 * logarithm of a number of markings.
 */
final class Standings {
  /** Sizes that differ by less are equal, as each order rounds in its own way. */
  private static final double ROUNDING = 1e-9;

  private final List<DoubleArrayList> sizesByEntrant = new ArrayList<>();
  private volatile int furthest = -1;
  private double largest;
  private volatile double markings = 1;

  /** Answers the number of a new entrant. */
  synchronized int enter() {
    sizesByEntrant.add(new DoubleArrayList());
    return sizesByEntrant.size() - 1;
  }

  /** Takes an entrant's size at its next milestone. */
  synchronized void post(int entrant, double size) {
    DoubleArrayList sizes = sizesByEntrant.get(entrant);
    sizes.add(size);
    furthest = Math.max(furthest, sizes.size() - 1);
    largest = Math.max(largest, size);
    markings = Math.exp(largest);
  }

  /** The last milestone that any entrant has passed. */
  int furthest() {
    return furthest;
  }

  /** The most markings that any entrant has had at a milestone. */
  double markings() {
    return markings;
  }

  /**
   * How many others did better at an entrant's last milestone, or have found more without having
   * got that far.
   */
  synchronized int rankOf(int entrant) {
    DoubleArrayList own = sizesByEntrant.get(entrant);
    int milestone = own.size() - 1;
    int rank = 0;
    for (DoubleArrayList other : sizesByEntrant) {
      boolean ahead =
          other.size() > milestone
              ? compare(own, other, milestone) < 0
              : other.notEmpty() && other.getLast() > own.getLast() + ROUNDING;
      rank += ahead ? 1 : 0;
    }
    return rank;
  }

  /** Compares by score, and in a tie by who had found more at the latest milestone that differs. */
  private double compare(DoubleArrayList one, DoubleArrayList other, int milestone) {
    double lead = score(one, milestone) - score(other, milestone);
    for (int m = milestone; m >= 0 && Math.abs(lead) <= ROUNDING; m--) {
      lead = one.get(m) - other.get(m);
    }
    return lead;
  }

  /**
   * An order that starts well may stall, so the score is the size expected next time. It is capped
   * by the largest size known, since an order that has nearly all markings stops growing too.
   */
  private double score(DoubleArrayList sizes, int milestone) {
    return Math.min(largest, 2 * sizes.get(milestone) - sizes.get(Math.max(0, milestone - 1)));
  }
}
