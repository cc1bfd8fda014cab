package kong.oracle.search;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import kong.model.Marking;
import kong.oracle.schedule.MemoryQuota;
import org.eclipse.collections.impl.list.mutable.FastList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.set.mutable.UnifiedSet;

/**
 * Breadth-first search. Its witness is a shortest one, and since whole markings are compared, not
 * hashes, running out of markings is a proof. Costs a pass over the places per firing.
 */
final class Breadth {
  private static final int BYTES_PER_MARKING = 112;

  private final Moves moves;
  private final UnifiedSet<ByteBuffer> seen = new UnifiedSet<>();
  private final FastList<byte[]> queue = new FastList<>();
  private final IntArrayList parent = new IntArrayList();
  private final IntArrayList fired = new IntArrayList();
  private final long[] tokens;
  private final byte[] buffer;
  private int length;
  private long reserved;

  Breadth(Moves moves, Marking start) {
    this.moves = moves;
    tokens = start.toArray();
    buffer = new byte[15 * tokens.length];
  }

  /** Runs once. Asks {@code proceed} before each firing. */
  Finding run(Predicate<long[]> wanted, MemoryQuota heap, BooleanSupplier proceed) {
    try {
      add(-1, -1);
      return wanted.test(tokens) ? new Finding.Found(new int[0]) : explore(wanted, heap, proceed);
    } finally {
      heap.release(reserved);
    }
  }

  private Finding explore(Predicate<long[]> wanted, MemoryQuota heap, BooleanSupplier proceed) {
    IntArrayList enabled = new IntArrayList();
    for (int state = 0; state < queue.size(); state++) {
      decode(queue.get(state));
      moves.enabled(tokens, enabled);
      for (int i = 0; i < enabled.size(); i++) {
        if (!proceed.getAsBoolean()) {
          return new Finding.Unknown();
        }
        moves.apply(enabled.get(i), 1, tokens);
        if (add(state, enabled.get(i))) {
          if (wanted.test(tokens)) {
            return new Finding.Found(path(queue.size() - 1));
          }
          if (!heap.reserve(BYTES_PER_MARKING + length)) {
            return new Finding.Unknown();
          }
          reserved += BYTES_PER_MARKING + length;
        }
        moves.apply(enabled.get(i), -1, tokens);
      }
    }
    return new Finding.Exhausted(queue.size());
  }

  /** Whether the latest marking covers one on the way to it, so that the net is unbounded. */
  boolean hasGrown() {
    long[] gain = new long[tokens.length];
    int losses = 0;
    for (int s = queue.size() - 1; s > 0; s = parent.get(s)) {
      int t = fired.get(s);
      for (int i = 0; i < moves.changed[t].length; i++) {
        int p = moves.changed[t][i];
        losses -= gain[p] < 0 ? 1 : 0;
        gain[p] += moves.change[t][i];
        losses += gain[p] < 0 ? 1 : 0;
      }
      if (losses == 0) {
        return true;
      }
    }
    return false;
  }

  private int[] path(int state) {
    IntArrayList path = new IntArrayList();
    for (int s = state; s > 0; s = parent.get(s)) {
      path.add(fired.get(s));
    }
    return path.reverseThis().toArray();
  }

  /** Each marked place is written as its gap from the last one, then its tokens unless 1. */
  private boolean add(int from, int transition) {
    length = 0;
    for (int p = 0, last = 0; p < tokens.length; p++) {
      if (tokens[p] > 0) {
        write(2L * (p - last) + (tokens[p] > 1 ? 1 : 0));
        if (tokens[p] > 1) {
          write(tokens[p]);
        }
        last = p;
      }
    }
    byte[] code = Arrays.copyOf(buffer, length);
    if (!seen.add(ByteBuffer.wrap(code))) {
      return false;
    }
    queue.add(code);
    parent.add(from);
    fired.add(transition);
    return true;
  }

  private void write(long number) {
    for (; number > 127; number >>>= 7) {
      buffer[length++] = (byte) (number | 128);
    }
    buffer[length++] = (byte) number;
  }

  private void decode(byte[] code) {
    Arrays.fill(tokens, 0);
    ByteBuffer in = ByteBuffer.wrap(code);
    for (int p = 0; in.hasRemaining(); ) {
      long gap = read(in);
      p += (int) (gap / 2);
      tokens[p] = gap % 2 == 0 ? 1 : read(in);
    }
  }

  private static long read(ByteBuffer in) {
    long number = 0;
    for (int shift = 0; ; shift += 7) {
      byte digit = in.get();
      number |= (digit & 127L) << shift;
      if (digit >= 0) {
        return number;
      }
    }
  }
}
