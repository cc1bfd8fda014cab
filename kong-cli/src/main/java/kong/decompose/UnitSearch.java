package kong.decompose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import kong.model.Budget;
import kong.model.bits.Bits;

/**
 * Looks for a good partition by iterated greedy colouring (Culberson, 1992): it reorders the units
 * and colours again, unit by unit, so that early units draw places out of late ones. It counts
 * passes, not time, so one seed gives one result unless the budget ends first.
 */
final class UnitSearch {
  /** The work, in words read, without a gain that ends a search. More finds rarer gains. */
  private static final long PATIENCE = 60_000_000;

  /** What a pass costs for each place beside reading its row, in words. */
  private static final int WORDS_PER_PLACE = 60;

  /** A tiny net has few partitions, so it gets at most this many idle passes for each place. */
  private static final int PASSES_PER_PLACE = 20;

  private final Conflicts conflicts;
  private final boolean fewestUnits;
  private final Comparator<Partition> order;
  private final SplittableRandom random;
  private final Budget budget;

  UnitSearch(Conflicts conflicts, boolean fewestUnits, long seed, Budget budget) {
    this.conflicts = conflicts;
    this.fewestUnits = fewestUnits;
    this.budget = budget;
    order = fewestUnits ? Partition.BY_UNITS : Partition.BY_BITS;
    random = new SplittableRandom(seed);
  }

  /**
   * The best of some quick colourings. It is no worse than any hint that is free of conflicts, even
   * if the budget is spent.
   */
  Partition start(List<Partition> hints) {
    List<Partition> found = new ArrayList<>();
    for (Partition hint : hints) {
      if (isValid(hint)) {
        found.add(hint);
      }
      if (found.isEmpty() || !budget.isSpent()) {
        found.add(recolour(largestFirst(hint.units())));
      }
    }
    int size = conflicts.size();
    if (found.isEmpty() || !budget.isSpent()) {
      found.add(trim(FirstFit.colour(conflicts, Orders.by(size, p -> p))));
    }
    for (int sign : new int[] {1, -1}) {
      if (!budget.isSpent()) {
        int[] byDegree = Orders.by(size, p -> sign * Bits.count(conflicts.row(p)));
        found.add(trim(FirstFit.colour(conflicts, byDegree)));
      }
    }
    return Collections.min(found, order);
  }

  /** Improves a partition until gains stop, or the goal is the units and they meet their bound. */
  Partition improve(Partition start, int lowerBound) {
    int size = conflicts.size();
    long passWork = (size + 1L) * (Bits.words(size) + WORDS_PER_PLACE);
    long patience = Math.min(PASSES_PER_PLACE * (long) size, 4 + PATIENCE / passWork);
    Partition best = start;
    Partition current = start;
    for (long idle = 0; idle < patience && !budget.isSpent(); idle++) {
      if (fewestUnits && best.count() <= lowerBound) {
        break;
      }
      Partition next = recolour(reorder(current.units()));
      if (cost(next) <= cost(current)) {
        current = next;
      }
      if (order.compare(next, best) < 0) {
        idle = cost(next) < cost(best) ? -1 : idle;
        best = next;
      }
    }
    return best;
  }

  private int cost(Partition partition) {
    return fewestUnits ? partition.count() : partition.bits();
  }

  /**
   * Mixes four orders: random; largest first with a few units moved to the front; the same with one
   * place split off instead; and plain largest first. Random orders merge more units, while large
   * units at the front grow larger still, which saves bits.
   */
  private List<int[]> reorder(List<int[]> units) {
    List<int[]> groups = new ArrayList<>();
    for (int u : Orders.by(units.size(), u -> random.nextInt())) {
      groups.add(Orders.shuffled(units.get(u), random));
    }
    int choice = random.nextInt(10);
    if (choice < (fewestUnits ? 5 : 2)) {
      return groups;
    }
    groups = largestFirst(groups);
    if (choice < 6) {
      for (int moves = 1 + random.nextInt(3); moves > 0; moves--) {
        groups.add(0, groups.remove(random.nextInt(groups.size())));
      }
    } else if (choice < 9) {
      // One place starts a unit of its own, which no reordering of whole units would try.
      int u = random.nextInt(groups.size());
      int[] unit = groups.get(u);
      groups.set(u, Arrays.copyOfRange(unit, 1, unit.length));
      groups.add(random.nextInt(u + 1), new int[] {unit[0]});
    }
    return groups;
  }

  private static List<int[]> largestFirst(List<int[]> units) {
    List<int[]> sorted = new ArrayList<>(units);
    sorted.sort(Comparator.comparingInt(unit -> -unit.length));
    return sorted;
  }

  private Partition recolour(List<int[]> groups) {
    return trim(FirstFit.colour(conflicts, groups));
  }

  private Partition trim(Partition partition) {
    return Trimming.of(conflicts, partition, budget);
  }

  private boolean isValid(Partition partition) {
    long[] blocked = Bits.empty(conflicts.size());
    for (int[] unit : partition.units()) {
      Bits.copy(blocked, conflicts.row(unit[0]));
      for (int i = 1; i < unit.length; i++) {
        if (Bits.get(blocked, unit[i])) {
          return false;
        }
        Bits.or(blocked, conflicts.row(unit[i]));
      }
    }
    return true;
  }
}
