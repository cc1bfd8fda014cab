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

  /** An entrant has stalled if its size grew by less than this over its last two milestones. */
  private static final double STALL = 0.01;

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
   * An entrant's rank, from 0. Ahead of it are those that did better at its last milestone, or have
   * found more without having got that far. One that has stalled may be near its end, or may never
   * get further. So the stalled ones get every other rank at most, and leave the rest to those that
   * still grow.
   */
  synchronized int rankOf(int entrant) {
    DoubleArrayList own = sizesByEntrant.get(entrant);
    int stalled = 0;
    int growing = 0;
    for (int e = 0; e < sizesByEntrant.size(); e++) {
      DoubleArrayList other = sizesByEntrant.get(e);
      // A later entrant wins a tie, since its order was learnt from an earlier one.
      if (isAhead(other, own, e > entrant)) {
        stalled += hasStalled(other) ? 1 : 0;
        growing += hasStalled(other) ? 0 : 1;
      }
    }
    return hasStalled(own)
        ? stalled + Math.max(stalled, growing)
        : growing + Math.min(stalled, growing + 1);
  }

  private boolean isAhead(DoubleArrayList other, DoubleArrayList own, boolean winsTies) {
    int milestone = own.size() - 1;
    if (other.size() <= milestone) {
      return other.notEmpty() && other.getLast() > own.getLast() + ROUNDING;
    }
    double lead = compare(own, other, milestone);
    return Math.abs(lead) <= ROUNDING ? winsTies : lead < 0;
  }

  private static boolean hasStalled(DoubleArrayList sizes) {
    return sizes.size() > 2 && sizes.getLast() - sizes.get(sizes.size() - 3) < STALL;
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
