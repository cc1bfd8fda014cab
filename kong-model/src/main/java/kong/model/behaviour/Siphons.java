package kong.model.behaviour;

import java.util.Arrays;
import kong.model.Arcs;
import kong.model.Marking;
import kong.model.Net;
import kong.model.bits.Bits;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Finds what could fire if firing took no token, in time linear in the net. The places that stay
 * empty even then are the greatest empty siphon: each transition that puts a token in one of them
 * needs a token from one of them. These places are dead, and so are their consumers.
 */
public final class Siphons {
  private Siphons() {}

  /** Returns the places outside the greatest siphon that is empty at first, as {@link Bits}. */
  public static long[] markable(Net net) {
    long[] marked = net.initial().support();
    for (int t : flowOrder(net)) {
      for (int p : net.post(t).nodes()) {
        Bits.set(marked, p);
      }
    }
    return marked;
  }

  /** Returns the transitions with no input in that siphon, each after producers of its inputs. */
  public static int[] flowOrder(Net net) {
    long[] plenty = net.initial().toArray();
    Arrays.setAll(plenty, p -> plenty[p] > 0 ? Long.MAX_VALUE : 0);
    return firable(net, Marking.of(plenty), false, Bits.full(net.transitionCount()));
  }

  /**
   * Returns, in a causal order, the allowed transitions that could fire if a place had its tokens
   * of {@code start} until a firing adds to it, and tokens without end from then on. No other
   * transition fires in a run of allowed ones.
   *
   * @param reversed whether to swap the inputs and outputs of every transition
   */
  public static int[] firable(Net net, Marking start, boolean reversed, long[] allowed) {
    int[] missing = new int[net.transitionCount()];
    IntArrayList order = new IntArrayList();
    for (int t = Bits.next(allowed, 0); t >= 0; t = Bits.next(allowed, t + 1)) {
      Arcs inputs = reversed ? net.post(t) : net.pre(t);
      for (int i = 0; i < inputs.size(); i++) {
        missing[t] += start.tokens(inputs.node(i)) < inputs.weight(i) ? 1 : 0;
      }
      if (missing[t] == 0) {
        order.add(t);
      }
    }
    boolean[] fed = new boolean[net.placeCount()];
    for (int next = 0; next < order.size(); next++) {
      int t = order.get(next);
      Arcs inputs = reversed ? net.post(t) : net.pre(t);
      Arcs outputs = reversed ? net.pre(t) : net.post(t);
      for (int i = 0; i < outputs.size(); i++) {
        int p = outputs.node(i);
        if (!fed[p] && outputs.weight(i) > inputs.weightOf(p)) {
          fed[p] = true;
          // The count of a transition that is not allowed starts at 0, so it never returns to 0.
          Arcs consumers = reversed ? net.producers(p) : net.consumers(p);
          for (int j = 0; j < consumers.size(); j++) {
            if (start.tokens(p) < consumers.weight(j) && --missing[consumers.node(j)] == 0) {
              order.add(consumers.node(j));
            }
          }
        }
      }
    }
    return order.toArray();
  }
}
