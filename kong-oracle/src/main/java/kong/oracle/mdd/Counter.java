package kong.oracle.mdd;

import java.util.Arrays;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;

/**
 * The values of a level that counts the tokens of one place. Token counts are numbered as they are
 * met, so a place with billions of tokens costs only as many values as it takes.
 */
final class Counter {
  private final LongIntHashMap values = new LongIntHashMap();
  private long[] tokens;
  private int size;

  /** The first values stand for these counts, which differ. */
  Counter(long[] first) {
    tokens = new long[first.length];
    for (long count : first) {
      valueOf(count);
    }
  }

  int size() {
    return size;
  }

  long tokens(int value) {
    return tokens[value];
  }

  /** The value that stands for a count, which is a new one if the count is. */
  int valueOf(long count) {
    if (count < size && tokens[(int) count] == count) {
      return (int) count;
    }
    int value = values.getIfAbsentPut(count, size);
    if (value == size) {
      if (size == tokens.length) {
        tokens = Arrays.copyOf(tokens, 2 * size);
      }
      tokens[size++] = count;
    }
    return value;
  }

  /** The count of each value. */
  long[] toArray() {
    return Arrays.copyOf(tokens, size);
  }
}
