package kong.model.behaviour;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.Net;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.set.mutable.UnifiedSet;

/**
 * Lists the reachable markings breadth first, each with a shortest firing sequence to it. Markings
 * are numbered as they are found, and the start is number 0. The search can stop and go on later.
 *
 * <p>Whole markings are compared, not hashes, so a complete search proves that no other marking is
 * reachable. A firing costs one pass over the places. If a place would overflow, the search ends
 * there and stays incomplete.
 */
public final class BreadthFirstSearch {
  /** The heap that a stored marking takes beside its code: object headers and list entries. */
  private static final int OVERHEAD_BYTES = 112;

  private final Incidence incidence;
  private final UnifiedSet<ByteBuffer> seen = new UnifiedSet<>();
  private final List<byte[]> codes = new ArrayList<>();
  private final IntArrayList parent = new IntArrayList();
  private final IntArrayList fired = new IntArrayList();
  private final ByteBuffer buffer;

  /** The marking whose successors are being found, and the transitions left to fire from it. */
  private int current = -1;

  private final IntArrayList pending = new IntArrayList();
  private final long[] tokens;
  private final long[] successor;
  private boolean overflowed;

  /** Starts from the initial marking of a net. */
  public BreadthFirstSearch(Net net) {
    this(Incidence.of(net));
  }

  /** Starts from the initial marking, and fires only the transitions of this table. */
  public BreadthFirstSearch(Incidence incidence) {
    this.incidence = incidence;
    tokens = incidence.net().initial().toArray();
    successor = tokens.clone();
    buffer = ByteBuffer.allocate(14 * tokens.length); // A gap takes 5 bytes at most, a count 9.
    add(-1);
  }

  /**
   * Finds one more marking, and asks {@code proceed} before each firing.
   *
   * @return false if there is none, a place would overflow, or {@code proceed} stopped the search
   */
  public boolean advance(BooleanSupplier proceed) {
    while (!overflowed && !isComplete()) {
      if (pending.isEmpty()) {
        decode(codes.get(++current), tokens);
        incidence.listEnabled(tokens, pending);
        pending.sortThis().reverseThis();
      }
      if (!proceed.getAsBoolean()) {
        return false;
      }
      if (pending.notEmpty() && fire(pending.removeAtIndex(pending.size() - 1))) {
        return true;
      }
    }
    return false;
  }

  /** Goes on until it has more than {@code limit} markings, or all, or the budget is spent. */
  public void grow(long limit, Budget budget) {
    BooleanSupplier proceed = () -> !budget.isSpent();
    for (boolean found = true; found && size() <= limit; ) {
      found = advance(proceed);
    }
  }

  /** Whether every reachable marking has been found. */
  public boolean isComplete() {
    return !overflowed && pending.isEmpty() && current == size() - 1;
  }

  public int size() {
    return codes.size();
  }

  /** The tokens of the marking just found. The array is only to be read, until the next advance. */
  public long[] latest() {
    return successor;
  }

  /** About the heap that the marking found last takes. */
  public int latestBytes() {
    return OVERHEAD_BYTES + codes.get(size() - 1).length;
  }

  /** Whether the marking found last covers one on the way to it, so that the net is unbounded. */
  public boolean latestCoversAncestor() {
    long[] gain = new long[tokens.length];
    int losses = 0;
    for (int at = size() - 1; at > 0; at = parent.get(at)) {
      int[] places = incidence.changed(fired.get(at));
      for (int i = 0; i < places.length; i++) {
        losses -= gain[places[i]] < 0 ? 1 : 0;
        gain[places[i]] += incidence.change(fired.get(at))[i];
        losses += gain[places[i]] < 0 ? 1 : 0;
      }
      if (losses == 0) {
        return true;
      }
    }
    return false;
  }

  /** The marking with this number. */
  public Marking get(int number) {
    return Marking.of(decode(codes.get(number), new long[tokens.length]));
  }

  public boolean contains(Marking marking) {
    return seen.contains(ByteBuffer.wrap(encode(marking.toArray())));
  }

  /** A shortest firing sequence to the marking with this number. */
  public int[] pathTo(int number) {
    IntArrayList path = new IntArrayList();
    for (int at = number; at > 0; at = parent.get(at)) {
      path.add(fired.get(at));
    }
    return path.reverseThis().toArray();
  }

  /** Fires a transition from the current marking, and answers whether that leads to a new one. */
  private boolean fire(int t) {
    System.arraycopy(tokens, 0, successor, 0, tokens.length);
    try {
      incidence.apply(t, 1, successor);
    } catch (ArithmeticException overflow) {
      overflowed = true;
    }
    return !overflowed && add(t);
  }

  private boolean add(int transition) {
    byte[] code = encode(successor);
    if (!seen.add(ByteBuffer.wrap(code))) {
      return false;
    }
    codes.add(code);
    parent.add(current);
    fired.add(transition);
    return true;
  }

  /** Writes each marked place as its gap from the last one, and then its tokens unless it has 1. */
  private byte[] encode(long[] marking) {
    buffer.clear();
    for (int p = 0, last = 0; p < marking.length; p++) {
      if (marking[p] > 0) {
        write(2L * (p - last) + (marking[p] > 1 ? 1 : 0));
        if (marking[p] > 1) {
          write(marking[p]);
        }
        last = p;
      }
    }
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  private static long[] decode(byte[] code, long[] into) {
    Arrays.fill(into, 0);
    ByteBuffer in = ByteBuffer.wrap(code);
    for (int p = 0; in.hasRemaining(); ) {
      long gap = read(in);
      p += (int) (gap / 2);
      into[p] = gap % 2 == 0 ? 1 : read(in);
    }
    return into;
  }

  /** Writes seven bits to a byte. The top bit says that another byte follows. */
  private void write(long number) {
    for (; number > 127; number >>>= 7) {
      buffer.put((byte) (number | 128));
    }
    buffer.put((byte) number);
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
