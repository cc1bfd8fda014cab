package kong.decompose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import kong.model.bits.Bits;

/**
 * Greedy colouring: each place, in a given order, joins the first unit where it has no conflict.
 * The units are filled one at a time, so a pass reads each row of the matrix once.
 */
final class FirstFit {
  private FirstFit() {}

  /**
   * Takes the places group by group. Groups that are free of conflicts yield at most as many units
   * (Culberson, 1992); any other groups are only a hint.
   */
  static Partition colour(Conflicts conflicts, List<int[]> groups) {
    int[] order = new int[conflicts.size()];
    int size = 0;
    for (int[] group : groups) {
      System.arraycopy(group, 0, order, size, group.length);
      size += group.length;
    }
    return colour(conflicts, order);
  }

  static Partition colour(Conflicts conflicts, int[] order) {
    int[] rank = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      rank[order[i]] = i;
    }
    long[] left = Bits.full(order.length);
    long[] fitting = Bits.empty(order.length);
    long[] ranks = Bits.empty(order.length);
    int[] unit = new int[order.length];
    List<int[]> units = new ArrayList<>();
    for (int first : order) {
      if (!Bits.get(left, first)) {
        continue;
      }
      Bits.clear(left, first);
      Bits.copy(fitting, left);
      Bits.andNot(fitting, conflicts.row(first));
      for (int p = Bits.next(fitting, 0); p >= 0; p = Bits.next(fitting, p + 1)) {
        Bits.set(ranks, rank[p]);
      }
      int size = 0;
      unit[size++] = first;
      for (int i = Bits.next(ranks, 0); i >= 0; i = Bits.next(ranks, i + 1)) {
        int p = order[i];
        Bits.clear(ranks, i);
        if (Bits.get(fitting, p)) {
          unit[size++] = p;
          Bits.clear(left, p);
          Bits.andNot(fitting, conflicts.row(p));
        }
      }
      units.add(Arrays.copyOf(unit, size));
    }
    return new Partition(units);
  }
}
