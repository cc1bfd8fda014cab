package kong.oracle.leftover;

import java.util.Arrays;
import kong.model.bits.Bits;
import kong.oracle.core.SafeNetView;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a run of an ordinary net most of whose transitions fire once at most: which have
 * fired and which have not. It propagates the state equation of each place as a pair of bounds, as
 * a constraint solver would, and can take assumptions back.
 */
final class Firings {
  private static final byte OPEN = 0;
  private static final byte FIRED = 1;
  private static final byte UNFIRED = 2;

  /**
   * The firings of a transition that is not known to fire once at most. It exceeds every finite
   * bound.
   */
  private static final long MANY = 1L << 32;

  private final SafeNetView net;
  private final boolean[] bounded;
  private final int[][] takers;
  private final byte[] state;

  /** By place: the least and the most tokens that the open transitions can leave there. */
  private final long[] least;

  private final long[] most;
  private final long[] marked;
  private final IntArrayList trail = new IntArrayList();
  private final IntArrayList pending = new IntArrayList();
  private long[] mayBeMarked;

  private Firings(SafeNetView net, int[][] takers, boolean[] bounded) {
    this.net = net;
    this.bounded = bounded;
    this.takers = takers;
    state = new byte[net.transitions()];
    least = new long[net.places()];
    most = new long[net.places()];
    marked = Bits.empty(net.places());
    mayBeMarked = Bits.full(net.places());
    for (int p = 0; p < least.length; p++) {
      least[p] = net.net.initial().tokens(p) - mostFirings(takers[p]);
      most[p] = net.net.initial().tokens(p) + mostFirings(net.putters[p]);
    }
  }

  private long mostFirings(int[] transitions) {
    long sum = 0;
    for (int t : transitions) {
      sum += bounded[t] ? 1 : MANY;
    }
    return sum;
  }

  /**
   * Answers null unless the net is ordinary and most of its transitions fire once at most. A
   * transition does if it takes from a place that gets one token at most: its initial one, or that
   * of a single producer which itself fires once at most.
   */
  static @Nullable Firings of(SafeNetView net) {
    int[][] takers = new int[net.places()][];
    IntArrayList once = new IntArrayList();
    for (int p = 0; p < takers.length; p++) {
      int place = p;
      if (net.net.initial().tokens(p) > 1
          || !net.net.consumers(p).isOrdinary()
          || !net.net.producers(p).isOrdinary()) {
        return null;
      }
      takers[p] =
          Arrays.stream(net.net.consumers(p).nodes())
              .filter(t -> Arrays.binarySearch(net.take[t], place) >= 0)
              .toArray();
      if (net.putters[p].length == 0) {
        once.add(p);
      }
    }
    boolean[] bounded = new boolean[net.transitions()];
    for (int i = 0; i < once.size(); i++) {
      for (int t : takers[once.get(i)]) {
        for (int p : bounded[t] ? new int[0] : net.put[t]) {
          if (net.putters[p].length == 1 && net.net.initial().tokens(p) == 0) {
            once.add(p);
          }
        }
        bounded[t] = true;
      }
    }
    int count = 0;
    for (boolean firesOnce : bounded) {
      count += firesOnce ? 1 : 0;
    }
    return 2 * count > bounded.length ? new Firings(net, takers, bounded) : null;
  }

  /**
   * Starts over with a run that ends with p marked, and nothing outside {@code beside}, which the
   * caller may go on narrowing. Answers as {@link #assumeMarked}.
   */
  boolean endsWith(int p, long[] beside) {
    undo(0);
    mayBeMarked = beside;
    for (int q = 0; q < least.length; q++) {
      pending.add(q);
    }
    return assumeMarked(p);
  }

  /**
   * Assumes that the run ends with p marked. After false, a contradiction, the caller must undo.
   */
  boolean assumeMarked(int p) {
    if (!Bits.get(marked, p)) {
      Bits.set(marked, p);
      trail.add(~p);
      pending.add(p);
    }
    return propagate();
  }

  /** Assumes that the run fires t. After false, a contradiction, the caller must undo. */
  boolean assumeFired(int t) {
    if (state[t] == OPEN) {
      decide(t, FIRED);
    }
    return state[t] == FIRED && propagate();
  }

  boolean mayFire(int t) {
    return state[t] != UNFIRED;
  }

  /** Whether a token that comes to p stays there. */
  boolean keeps(int p) {
    for (int t : takers[p]) {
      if (mayFire(t)) {
        return false;
      }
    }
    return true;
  }

  /** The point to which {@link #undo} can return. */
  int level() {
    return trail.size();
  }

  void undo(int level) {
    pending.clear();
    while (trail.size() > level) {
      int entry = trail.removeAtIndex(trail.size() - 1);
      if (entry < 0) {
        Bits.clear(marked, ~entry);
      } else {
        narrow(entry, -1);
        state[entry] = OPEN;
      }
    }
  }

  private boolean propagate() {
    while (pending.notEmpty()) {
      int p = pending.removeAtIndex(pending.size() - 1);
      int wanted = Bits.get(marked, p) ? 1 : 0;
      boolean empty = !Bits.get(mayBeMarked, p);
      if (most[p] < wanted || (empty && Math.max(least[p], wanted) > 0)) {
        return false;
      }
      if (most[p] == wanted) {
        decideAll(net.putters[p], FIRED);
        decideAll(takers[p], UNFIRED);
      } else if (empty && least[p] == 0) {
        decideAll(net.putters[p], UNFIRED);
        decideAll(takers[p], FIRED);
      }
    }
    return true;
  }

  private void decideAll(int[] transitions, byte value) {
    for (int t : transitions) {
      if (state[t] == OPEN) {
        decide(t, value);
      }
    }
  }

  private void decide(int t, byte value) {
    state[t] = value;
    trail.add(t);
    narrow(t, 1);
    pending.addAll(net.put[t]);
    pending.addAll(net.take[t]);
  }

  private void narrow(int t, int sign) {
    long amount = bounded[t] || state[t] == FIRED ? sign : sign * MANY;
    for (int p : state[t] == FIRED ? net.put[t] : net.take[t]) {
      least[p] += amount;
    }
    for (int p : state[t] == FIRED ? net.take[t] : net.put[t]) {
      most[p] -= amount;
    }
  }
}
