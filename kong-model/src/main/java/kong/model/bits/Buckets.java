package kong.model.bits;

/** Groups numbers by a small key, in linear time. Each group keeps the order it was given in. */
public final class Buckets {
  private static final int[] NONE = {};

  private Buckets() {}

  /** For each key below {@code count}, the values that have it. A negative key is skipped. */
  public static int[][] of(int[] keys, int[] values, int count) {
    int[] size = new int[count];
    for (int key : keys) {
      if (key >= 0) {
        size[key]++;
      }
    }
    int[][] groups = new int[count][];
    for (int key = 0; key < count; key++) {
      groups[key] = size[key] == 0 ? NONE : new int[size[key]];
    }
    for (int i = keys.length - 1; i >= 0; i--) {
      if (keys[i] >= 0) {
        groups[keys[i]][--size[keys[i]]] = values[i];
      }
    }
    return groups;
  }

  /** The same, with the position of each key as its value. */
  public static int[][] of(int[] keys, int count) {
    return of(keys, Bits.toArray(Bits.full(keys.length)), count);
  }
}
