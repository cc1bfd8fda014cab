package kong.oracle.mdd.order;

import kong.model.Arcs;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.oracle.core.SharedRelation;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * The places that get finitely many tokens because no cycle feeds them, such as those that start a
 * net's processes. They are peeled off in causal order: a transition fires no more often than a
 * place that it drains gets tokens, and a place gets no more tokens than its initial ones and those
 * of its feeders.
 */
public final class FinitelyFedPlaces {
  /** Token counts stop here, as all that matters is whether a place can get a second token. */
  private static final int MANY = 2;

  private final Net net;
  private final int[] heights;
  private final long[] once;

  private FinitelyFedPlaces(Net net) {
    this.net = net;
    heights = new int[net.placeCount()];
    once = Bits.empty(net.placeCount());
    IntArrayList peeled = peel();
    for (int i = peeled.size() - 1; i >= 0; i--) {
      int p = peeled.get(i);
      int height = 0;
      for (int t : net.consumers(p).nodes()) {
        for (int q : net.post(t).nodes()) {
          height = Math.max(height, heights[q]);
        }
      }
      heights[p] = height + 1;
    }
  }

  public static FinitelyFedPlaces of(SharedRelation shared) {
    return shared.instanceOf(
        FinitelyFedPlaces.class, unused -> new FinitelyFedPlaces(shared.net()));
  }

  /** The length of the longest chain of such places from p; 0 if p is not one. */
  public int height(int p) {
    return heights[p];
  }

  /** The places that get one token at most in a whole run. Never write to the array. */
  public long[] once() {
    return once;
  }

  private long change(int t, int p) {
    return net.post(t).weightOf(p) - net.pre(t).weightOf(p);
  }

  private IntArrayList peel() {
    int[] feeders = new int[net.placeCount()];
    long[] tokens = new long[net.placeCount()];
    IntArrayList peeled = new IntArrayList();
    for (int p = 0; p < feeders.length; p++) {
      tokens[p] = Math.min(MANY, net.initial().tokens(p));
      for (int t : net.producers(p).nodes()) {
        feeders[p] += change(t, p) > 0 ? 1 : 0;
      }
      if (feeders[p] == 0) {
        peeled.add(p);
      }
    }
    boolean[] counted = new boolean[net.transitionCount()];
    for (int i = 0; i < peeled.size(); i++) {
      int p = peeled.get(i);
      if (tokens[p] < MANY) {
        Bits.set(once, p);
      }
      for (int t : net.consumers(p).nodes()) {
        if (!counted[t] && change(t, p) < 0) {
          counted[t] = true;
          Arcs post = net.post(t);
          for (int q : post.nodes()) {
            long gain = Math.min(MANY, change(t, q));
            if (gain > 0) {
              tokens[q] = Math.min(MANY, tokens[q] + gain * tokens[p]);
              if (--feeders[q] == 0) {
                peeled.add(q);
              }
            }
          }
        }
      }
    }
    return peeled;
  }
}
