package kong.model.behaviour;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import org.eclipse.collections.api.block.procedure.primitive.IntObjectProcedure;

/**
 * The {@link PairInvariant} of a safe net from which the transitions that drain one place are
 * removed. It is cheap enough to compute for hundreds of places, as it follows only the pairs that
 * are near each other in a line of the places, and takes every other pair to be possible.
 *
 * <p>Inside, places are numbered along the line. A place's row has its own word and {@code reach}
 * words on either side.
 */
public final class NearPairs {
  /** A place that gains a partner this near is looked at again at once, and any other later. */
  private static final int URGENT_DISTANCE = 64;

  private final Net net;
  private final BitMatrix possible;

  /** By transition, as positions: its inputs, its outputs, and the outputs that are no inputs. */
  private final int[][] pre;

  private final int[][] post;
  private final int[][] put;
  private final int[] line;
  private final int[] position;
  private final int reach;
  private final long[] known;
  private final long[] rows;
  private final long[] stay;

  /** By transition: how many of the kept places it drains. */
  private final int[] drains;

  private final boolean[] queued;
  private final int[] queue;

  /** These places gained only far partners. They wait, or each step of a token would queue all. */
  private final long[] deferred;

  private int head;
  private int waiting;

  /** Takes the pairs that are not refuted yet, and a line of all the places. */
  public NearPairs(Net net, BitMatrix possible, int[] line, int reach) {
    this.line = line;
    this.reach = reach;
    this.net = net;
    this.possible = possible;
    position = new int[line.length];
    for (int i = 0; i < line.length; i++) {
      position[line[i]] = i;
    }
    stay = new long[2 * reach + 1];
    rows = new long[line.length * stay.length];
    known = new long[rows.length];
    drains = new int[net.transitionCount()];
    pre = new int[drains.length][];
    post = new int[drains.length][];
    put = new int[drains.length][];
    for (int t = 0; t < drains.length; t++) {
      pre[t] = positions(net.pre(t).nodes());
      post[t] = positions(net.post(t).nodes());
      Arcs inputs = net.pre(t);
      put[t] =
          Arrays.stream(post[t])
              .filter(i -> inputs.isOrdinary() && inputs.weightOf(line[i]) == 0)
              .toArray();
    }
    deferred = Bits.empty(line.length);
    queued = new boolean[line.length];
    queue = new int[line.length];
  }

  /** The heap that {@link #forEachKept} needs for so many places. */
  public static long bytes(int places, int reach) {
    int depth = Integer.SIZE - Integer.numberOfLeadingZeros(places);
    return (2L + depth) * Long.BYTES * places * (2 * reach + 1);
  }

  /**
   * Gives, for each of some places, those that may be marked with it in a run that never drains it.
   * A fixpoint that keeps several places is a head start for each of them, so the work is shared by
   * halving the list, which is best given in the order of the line. It can be called only once.
   *
   * @return false if told to stop
   */
  public boolean forEachKept(
      int[] places, IntObjectProcedure<long[]> sink, BooleanSupplier proceed) {
    keep(places, 1);
    int[] initial = positions(Bits.toArray(net.initial().support()));
    for (int i = 0; i < line.length; i++) {
      if (!proceed.getAsBoolean()) {
        return false;
      }
      int end = Math.min(line.length, ((i >> 6) + reach + 1) << 6);
      for (int j = Math.max(0, ((i >> 6) - reach) << 6); j < end; j++) {
        known[word(i, j >> 6)] |= possible.get(line[i], line[j]) ? 1L << j : 0;
      }
    }
    for (int i : initial) {
      Arrays.fill(stay, 0);
      include(i, initial);
      add(i);
      if (!proceed.getAsBoolean()) {
        return false;
      }
    }
    for (int t = 0; t < drains.length; t++) {
      if (pre[t].length == 0) {
        fire(t);
      }
    }
    return places.length == 0 || visit(places, sink, proceed);
  }

  private boolean visit(int[] kept, IntObjectProcedure<long[]> sink, BooleanSupplier proceed) {
    if (!close(proceed)) {
      return false;
    }
    if (kept.length == 1) {
      sink.value(kept[0], row(kept[0]));
      return proceed.getAsBoolean();
    }
    int[] low = Arrays.copyOfRange(kept, 0, kept.length / 2);
    int[] high = Arrays.copyOfRange(kept, low.length, kept.length);
    long[] saved = rows.clone();
    keep(high, -1);
    if (!visit(low, sink, proceed)) {
      return false;
    }
    keep(high, 1);
    Bits.copy(rows, saved);
    keep(low, -1);
    boolean done = visit(high, sink, proceed);
    keep(low, 1);
    return done;
  }

  /** Removes the transitions that drain some places, or with a negative sign lets them back. */
  private void keep(int[] places, int sign) {
    for (int p : places) {
      for (int t : net.consumers(p).nodes()) {
        drains[t] += net.post(t).weightOf(p) == 0 ? sign : 0;
      }
      if (sign < 0) {
        enqueue(position[p]);
      }
    }
  }

  private boolean close(BooleanSupplier proceed) {
    while (waiting > 0 || recallDeferred()) {
      int i = queue[head];
      head = head + 1 == queue.length ? 0 : head + 1;
      waiting--;
      queued[i] = false;
      if (has(i, i)) {
        for (int t : net.consumers(line[i]).nodes()) {
          fire(t);
        }
      }
      if (!proceed.getAsBoolean()) {
        return false;
      }
    }
    return true;
  }

  private boolean recallDeferred() {
    for (int i = Bits.next(deferred, 0); i >= 0; i = Bits.next(deferred, i + 1)) {
      enqueue(i);
    }
    Arrays.fill(deferred, 0);
    return waiting > 0;
  }

  private long[] row(int place) {
    long[] row = Bits.empty(line.length);
    int i = position[place];
    for (int j = 0; j < line.length && has(i, i); j++) {
      if (has(j, j) && has(i, j)) {
        Bits.set(row, line[j]);
      }
    }
    return row;
  }

  private int[] positions(int[] places) {
    int[] positions = new int[places.length];
    Arrays.setAll(positions, k -> position[places[k]]);
    return positions;
  }

  private int word(int i, int w) {
    return i * stay.length + w - (i >> 6) + reach;
  }

  private boolean isNear(int i, int w) {
    return Math.abs(w - (i >> 6)) <= reach;
  }

  private boolean has(int i, int j) {
    return !isNear(i, j >> 6) || (rows[word(i, j >> 6)] & 1L << j) != 0;
  }

  private void fire(int t) {
    int[] inputs = pre[t];
    if (drains[t] > 0 || !Cliques.mayBe(inputs, this::has)) {
      return;
    }
    for (int i : put[t]) {
      int first = (i >> 6) - reach;
      int begin = Math.max(0, -first);
      int end = Math.min(stay.length, deferred.length - first);
      Arrays.fill(stay, begin, end, -1L);
      for (int input : inputs) {
        int shift = (input >> 6) - (i >> 6);
        int start = word(input, first);
        int stop = Math.min(end, stay.length + shift);
        for (int k = Math.max(begin, shift); k < stop; k++) {
          stay[k] &= rows[start + k];
        }
        if (isNear(i, input >> 6)) {
          stay[(input >> 6) - first] &= ~(1L << input);
        }
      }
      include(i, post[t]);
      add(i);
    }
  }

  private void include(int i, int[] places) {
    for (int j : places) {
      if (isNear(i, j >> 6)) {
        stay[(j >> 6) - (i >> 6) + reach] |= 1L << j;
      }
    }
  }

  /** Pairs i with {@link #stay}, as far as the known 0s allow. */
  private void add(int i) {
    int first = (i >> 6) - reach;
    int end = Math.min(stay.length, deferred.length - first);
    for (int k = Math.max(0, -first); k < end; k++) {
      int at = i * stay.length + k;
      long added = stay[k] & known[at] & ~rows[at];
      if (added != 0) {
        rows[at] |= added;
        enqueue(i);
        for (; added != 0; added &= added - 1) {
          int j = (first + k) << 6 | Bits.lowest(added);
          rows[word(j, i >> 6)] |= 1L << i;
          if (Math.abs(i - j) < URGENT_DISTANCE) {
            enqueue(j);
          } else {
            Bits.set(deferred, j);
          }
        }
      }
    }
  }

  private void enqueue(int i) {
    if (!queued[i]) {
      queued[i] = true;
      int at = head + waiting++;
      queue[at < queue.length ? at : at - queue.length] = i;
    }
  }
}
