package kong.decompose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import kong.model.Budget;
import kong.model.bits.Bits;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Saves bits by filling unused codes. A unit of b bits has codes for 2^b - 1 places, so it can take
 * places up to that number at no cost. A unit that gives away enough places needs a bit less.
 */
final class Trimming {
  private final Conflicts conflicts;
  private final int[][] places;
  private final int[] size;

  /** One place of each unit that has room. A conflict with it rules the unit out, 64 at a time. */
  private final long[] samples;

  private final int[] unitOfSample;

  private Trimming(Conflicts conflicts, Partition partition) {
    this.conflicts = conflicts;
    places = new int[partition.count()][];
    size = new int[places.length];
    samples = Bits.empty(conflicts.size());
    unitOfSample = new int[conflicts.size()];
    List<int[]> units = new ArrayList<>(partition.units());
    units.sort(Comparator.comparingInt(unit -> surplus(unit.length)));
    for (int u = 0; u < places.length; u++) {
      size[u] = units.get(u).length;
      places[u] = Arrays.copyOf(units.get(u), capacity(size[u]));
      if (size[u] < places[u].length) {
        Bits.set(samples, places[u][0]);
        unitOfSample[places[u][0]] = u;
      }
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
    for (int u = 0; u < places.length && !budget.isSpent(); u++) {
      boolean saved = true;
      while (saved && size[u] > 0) {
        saved = saveBit(u);
      }
    }
    List<int[]> units = new ArrayList<>();
    for (int u = 0; u < places.length; u++) {
      units.add(Arrays.copyOf(places[u], size[u]));
    }
    return new Partition(units);
  }

  /** Moves the surplus of a unit to other units, or else changes nothing. */
  private boolean saveBit(int unit) {
    int[] own = places[unit];
    int needed = surplus(size[unit]);
    IntArrayList used = new IntArrayList();
    int kept = size[unit];
    for (int i = kept - 1; used.size() < needed && used.size() + i + 1 >= needed; i--) {
      int p = own[i];
      int taker = takerOf(p, unit);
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

  /** The last unit that has room for a place and no conflict with it, or -1. */
  private int takerOf(int place, int from) {
    long[] row = conflicts.row(place);
    int taker = -1;
    for (int w = 0; w < row.length; w++) {
      for (long word = samples[w] & ~row[w]; word != 0; word &= word - 1) {
        int u = unitOfSample[w << 6 | Bits.lowest(word)];
        if (u > taker
            && u != from
            && size[u] < capacity(size[u])
            && conflicts.fits(place, places[u], size[u])) {
          taker = u;
        }
      }
    }
    return taker;
  }
}
