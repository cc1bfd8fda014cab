package kong.decompose;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;

/** Orders in which a greedy method takes places. */
final class Orders {
  private Orders() {}

  /** The numbers below {@code size}, by rising key, and in rising order where keys are equal. */
  static int[] by(int size, IntUnaryOperator key) {
    long[] keyed = new long[size];
    Arrays.setAll(keyed, i -> (long) key.applyAsInt(i) << 32 | i);
    Arrays.sort(keyed);
    int[] order = new int[size];
    Arrays.setAll(order, i -> (int) keyed[i]);
    return order;
  }

  static int[] shuffled(int[] places, SplittableRandom random) {
    int[] order = new int[places.length];
    for (int i = 0; i < order.length; i++) {
      int j = random.nextInt(i + 1);
      order[i] = order[j];
      order[j] = places[i];
    }
    return order;
  }
}
