package kong.oracle.pdr;

import java.util.Arrays;
import kong.model.bits.Bits;

/** Numbered boxes, stored by value so that a query tests 64 of them at a time. */
final class BoxIndex {
  private final Domains domains;

  /** By value: the boxes that have it. */
  private final long[][] columns;

  private long[] used = new long[1];
  private int words;
  private int firstFree;

  BoxIndex(Domains domains) {
    this.domains = domains;
    columns = new long[domains.size()][1];
  }

  /** Stores a box and answers its number, the least that is free. */
  int add(long[] box) {
    while (firstFree < 64 * words && Bits.get(used, firstFree)) {
      firstFree++;
    }
    if (firstFree == 64 * words && ++words > used.length) {
      used = Arrays.copyOf(used, 2 * used.length);
      Arrays.setAll(columns, value -> Arrays.copyOf(columns[value], used.length));
    }
    Bits.set(used, firstFree);
    for (int value = Bits.next(box, 0); value >= 0; value = Bits.next(box, value + 1)) {
      Bits.set(columns[value], firstFree);
    }
    return firstFree;
  }

  void remove(int number, long[] box) {
    Bits.clear(used, number);
    for (int value = Bits.next(box, 0); value >= 0; value = Bits.next(box, value + 1)) {
      Bits.clear(columns[value], number);
    }
    firstFree = Math.min(firstFree, number);
  }

  /** The boxes that have a value. The array may be longer than the sets made here. */
  long[] column(int value) {
    return columns[value];
  }

  long[] all() {
    return Arrays.copyOf(used, words);
  }

  /** The boxes that share a value of a variable with a box. */
  long[] meeting(long[] box, int variable) {
    long[] meeting = new long[words];
    for (int value = domains.first(variable); value < domains.end(variable); value++) {
      if (Bits.get(box, value)) {
        Bits.or(meeting, columns[value]);
      }
    }
    return meeting;
  }

  /** The boxes that share a state with a box. It is fast if that box is narrow. */
  long[] meeting(long[] box) {
    int[] values = Bits.toArray(box);
    int[] ends = new int[values.length];
    long[] meeting = all();
    // The variables with one value go first, since they cost least and rule out most.
    for (int i = 0; i < values.length; i = ends[i]) {
      int limit = domains.end(domains.variableOf(values[i]));
      for (ends[i] = i + 1; ends[i] < values.length && values[ends[i]] < limit; ) {
        ends[i]++;
      }
      if (ends[i] == i + 1) {
        Bits.and(meeting, columns[values[i]]);
      }
    }
    for (int w = 0; w < words; w++) {
      for (int i = 0; i < values.length && meeting[w] != 0; i = ends[i]) {
        long some = 0;
        for (int j = i; j < ends[i]; j++) {
          some |= columns[values[j]][w];
        }
        meeting[w] &= some;
      }
    }
    return meeting;
  }
}
