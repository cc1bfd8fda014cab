package kong.oracle.core;

import java.util.Arrays;
import kong.model.Arcs;
import kong.model.Net;

/**
 * A net seen as if it were safe: what each transition does to the set of marked places. The arrays
 * are shared, so they are for reading only.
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

  public static SafeNetView of(SharedRelation shared) {
    return shared.instanceOf(SafeNetView.class, unused -> new SafeNetView(shared.net()));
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

  /** Whether a short list of places, in any order, has a place. */
  public static boolean contains(int[] places, int place) {
    for (int p : places) {
      if (p == place) {
        return true;
      }
    }
    return false;
  }

  public int places() {
    return putters.length;
  }

  public int transitions() {
    return pre.length;
  }
}
