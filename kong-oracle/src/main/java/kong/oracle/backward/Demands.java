package kong.oracle.backward;

import static kong.oracle.counting.CountingGame.OMEGA;

import java.util.Arrays;
import kong.model.Arcs;
import kong.model.Net;

/** Fires transitions backward on demands, and forward on sparse markings that may hold ω. */
final class Demands {
  /** The sample rounds counts down to this, so it cannot tell whether a larger one is covered. */
  static final long LARGEST = OMEGA - 1;

  private Demands() {}

  /**
   * The least marking from which a transition leads to one that covers the demand.
   *
   * @throws ArithmeticException if it has a count above {@link #LARGEST}
   */
  static Arcs before(Net net, int t, Arcs demand) {
    Arcs pre = net.pre(t);
    int[] places = Arrays.copyOf(pre.nodes(), pre.size() + demand.size());
    long[] tokens = new long[places.length];
    int size = 0;
    for (; size < pre.size(); size++) {
      tokens[size] = pre.weight(size);
    }
    for (int i = 0; i < demand.size(); i++) {
      places[size] = demand.node(i);
      tokens[size] = demand.weight(i) - net.post(t).weightOf(demand.node(i));
      size += tokens[size] > 0 ? 1 : 0;
    }
    return checked(Arcs.of(Arrays.copyOf(places, size), tokens));
  }

  /** The demand itself, or an {@link ArithmeticException} if a count is above {@link #LARGEST}. */
  static Arcs checked(Arcs demand) {
    for (int i = 0; i < demand.size(); i++) {
      if (demand.weight(i) > LARGEST) {
        throw new ArithmeticException("too many tokens");
      }
    }
    return demand;
  }

  /** The marking after an enabled transition, with counts rounded down to {@link #LARGEST}. */
  static Arcs after(Net net, int t, Arcs marking) {
    Arcs post = net.post(t);
    int[] places = new int[marking.size() + post.size()];
    long[] tokens = new long[places.length];
    int size = 0;
    for (int i = 0, j = 0; i < marking.size() || j < post.size(); ) {
      int held = i < marking.size() ? marking.node(i) : Integer.MAX_VALUE;
      int put = j < post.size() ? post.node(j) : Integer.MAX_VALUE;
      int p = Math.min(held, put);
      long count = held == p ? marking.weight(i++) : 0;
      long more = put == p ? post.weight(j++) : 0;
      if (count != OMEGA) {
        count -= net.pre(t).weightOf(p);
        count += Math.min(more, LARGEST - count);
      }
      places[size] = p;
      tokens[size] = count;
      size += count > 0 ? 1 : 0;
    }
    return Arcs.of(Arrays.copyOf(places, size), tokens);
  }

  /** The demand with another count, which may be 0, for one of its places. */
  static Arcs with(Arcs demand, int place, long count) {
    int[] places = new int[demand.size() - (count == 0 ? 1 : 0)];
    long[] tokens = new long[places.length];
    for (int i = 0, size = 0; i < demand.size(); i++) {
      if (demand.node(i) != place || count > 0) {
        places[size] = demand.node(i);
        tokens[size++] = demand.node(i) == place ? count : demand.weight(i);
      }
    }
    return Arcs.of(places, tokens);
  }
}
