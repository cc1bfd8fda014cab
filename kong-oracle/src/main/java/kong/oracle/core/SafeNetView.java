package kong.oracle.core;

import java.util.Arrays;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.bits.Bits;

/**
 * What each transition does to the set of marked places. The arrays are shared: never write to
 * them.
 *
 * <p>A run that keeps one token per place and forgets any other is a real run with fewer tokens, as
 * a token never disables a transition. So it shows only true 1s, on any net.
 */
public final class SafeNetView {
  /** Work that is quadratic in the inputs of a transition skips those with more than this. */
  public static final int WIDE = 2048;

  private static final int[] NONE = {};

  public final Net net;

  /** By transition: all its input places. */
  public final int[][] pre;

  /** By transition: the inputs that are no outputs. */
  public final int[][] take;

  /** By transition: the outputs that are no inputs. */
  public final int[][] put;

  /** By transition: the inputs that are outputs too. */
  public final int[][] read;

  /** By transition: whether it needs one token per input, and changes the marking. */
  public final boolean[] usable;

  /** By place: the usable transitions that have it in {@link #put}. */
  public final int[][] putters;

  public SafeNetView(Net net) {
    this.net = net;
    int count = net.transitionCount();
    pre = new int[count][];
    take = new int[count][];
    put = new int[count][];
    read = new int[count][];
    usable = new boolean[count];
    int[] degree = new int[net.placeCount()];
    for (int t = 0; t < count; t++) {
      Arcs inputs = net.pre(t);
      Arcs outputs = net.post(t);
      pre[t] = inputs.nodes();
      take[t] = select(pre[t], outputs.nodes(), false);
      read[t] = select(pre[t], outputs.nodes(), true);
      put[t] = select(outputs.nodes(), pre[t], false);
      usable[t] = inputs.isOrdinary() && !inputs.equals(outputs);
      for (int p : usable[t] ? put[t] : NONE) {
        degree[p]++;
      }
    }
    putters = new int[degree.length][];
    for (int p = 0; p < degree.length; p++) {
      putters[p] = new int[degree[p]];
    }
    for (int t = count - 1; t >= 0; t--) {
      for (int p : usable[t] ? put[t] : NONE) {
        putters[p][--degree[p]] = t;
      }
    }
  }

  public static SafeNetView of(SharedRelation board) {
    return board.shared(SafeNetView.class, b -> new SafeNetView(b.net()));
  }

  /** The members of one sorted set that are, or are not, in another. */
  private static int[] select(int[] from, int[] other, boolean common) {
    int[] kept = new int[from.length];
    int size = 0;
    int j = 0;
    for (int p : from) {
      while (j < other.length && other[j] < p) {
        j++;
      }
      if ((j < other.length && other[j] == p) == common) {
        kept[size++] = p;
      }
    }
    return size == 0 ? NONE : size == from.length ? from : Arrays.copyOf(kept, size);
  }

  /**
   * The transitions that could fire if firing took no token, in an order in which they could. All
   * others are dead, and so is every empty place that none of these marks.
   */
  public int[] flowOrder() {
    int[] order = new int[transitions()];
    int size = 0;
    int[] missing = new int[transitions()];
    long[] marked = net.initial().support();
    for (int t = 0; t < missing.length; t++) {
      for (int p : pre[t]) {
        missing[t] += Bits.get(marked, p) ? 0 : 1;
      }
      if (missing[t] == 0) {
        order[size++] = t;
      }
    }
    for (int i = 0; i < size; i++) {
      for (int p : put[order[i]]) {
        if (!Bits.get(marked, p)) {
          Bits.set(marked, p);
          for (int t : net.consumers(p).nodes()) {
            if (--missing[t] == 0) {
              order[size++] = t;
            }
          }
        }
      }
    }
    return Arrays.copyOf(order, size);
  }

  public int places() {
    return putters.length;
  }

  public int transitions() {
    return pre.length;
  }
}
