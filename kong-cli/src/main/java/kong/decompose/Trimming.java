package kong.decompose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import kong.model.Budget;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Saves bits by filling unused codes. A unit of b bits has codes for 2^b - 1 places, so it can take
 * places up to that number at no cost. A unit that gives away enough places needs a bit less.
 */
final class Trimming {
  private final Conflicts conflicts;
  private final int[][] places;
  private final int[] size;

  private Trimming(Conflicts conflicts, Partition partition) {
    this.conflicts = conflicts;
    places = new int[partition.count()][];
    size = new int[places.length];
    List<int[]> units = new ArrayList<>(partition.units());
    units.sort(Comparator.comparingInt(unit -> surplus(unit.length)));
    for (int u = 0; u < places.length; u++) {
      size[u] = units.get(u).length;
      places[u] = Arrays.copyOf(units.get(u), capacity(size[u]));
    }
  }

  /** Gives a partition that has no more bits and no more units. */
  static Partition of(Conflicts conflicts, Partition partition, Budget budget) {
    return new Trimming(conflicts, partition).run(budget);
  }

  private static int capacity(int places) {
    return (1 << Partition.bitsOf(places)) - 1;
  }

  /** How many places a unit must lose to save a bit. */
  private static int surplus(int places) {
    return places - capacity(places) / 2;
  }

  private Partition run(Budget budget) {
    IntArrayList roomy = new IntArrayList();
    for (int u = places.length - 1; u >= 0; u--) {
      if (size[u] < capacity(size[u])) {
        roomy.add(u);
      }
    }
    int[] takers = roomy.toArray();
    for (int u = 0; u < places.length && !budget.isSpent(); u++) {
      boolean saved = true;
      while (saved && size[u] > 0) {
        saved = saveBit(u, takers);
      }
    }
    List<int[]> units = new ArrayList<>();
    for (int u = 0; u < places.length; u++) {
      units.add(Arrays.copyOf(places[u], size[u]));
    }
    return new Partition(units);
  }

  /** Moves the surplus of a unit to other units, or else changes nothing. */
  private boolean saveBit(int unit, int[] takers) {
    int[] own = places[unit];
    int needed = surplus(size[unit]);
    IntArrayList used = new IntArrayList();
    int kept = size[unit];
    for (int i = kept - 1; used.size() < needed && used.size() + i + 1 >= needed; i--) {
      int p = own[i];
      int taker = takerOf(p, unit, takers);
      if (taker >= 0) {
        places[taker][size[taker]++] = p;
        used.add(taker);
        own[i] = own[--kept];
        own[kept] = p;
      }
    }
    if (used.size() < needed) {
      used.forEach(taker -> size[taker]--);
      return false;
    }
    size[unit] = kept;
    return true;
  }

  private int takerOf(int place, int from, int[] takers) {
    for (int u : takers) {
      if (u != from && size[u] < capacity(size[u]) && conflicts.fits(place, places[u], size[u])) {
        return u;
      }
    }
    return -1;
  }
}
