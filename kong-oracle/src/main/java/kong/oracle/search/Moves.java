package kong.oracle.search;

import kong.model.Arcs;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.bits.Buckets;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;

/**
 * Some transitions of a net, or of its reverse, indexed by their effect. Immutable. Transitions
 * keep the net's numbers.
 */
final class Moves {
  final int places;
  final int[] usable;
  final Arcs[] pre;

  /** The places that each transition changes, and in {@link #change} by how much. */
  final int[][] changed;

  final long[][] change;

  /** By fact: {@code 2p} lists the transitions that raise p, {@code 2p + 1} those that lower it. */
  final int[][] achievers;

  /** By place, the transitions whose least contended input it is; last, those with no input. */
  final int[][] keyed;

  private final Net net;
  private final boolean reversed;

  Moves(Net net, long[] allowed, boolean reversed) {
    this.net = net;
    this.reversed = reversed;
    places = net.placeCount();
    usable = Bits.toArray(allowed);
    pre = new Arcs[net.transitionCount()];
    changed = new int[pre.length][];
    change = new long[pre.length][];
    IntArrayList facts = new IntArrayList();
    IntArrayList owners = new IntArrayList();
    IntArrayList keys = new IntArrayList();
    for (int t : usable) {
      pre[t] = reversed ? net.post(t) : net.pre(t);
      subtract(t, reversed ? net.pre(t) : net.post(t));
      for (int i = 0; i < changed[t].length; i++) {
        facts.add(2 * changed[t][i] + (change[t][i] < 0 ? 1 : 0));
        owners.add(t);
      }
      int key = places;
      for (int p : pre[t].nodes()) {
        key = key == places || contention(p) < contention(key) ? p : key;
      }
      keys.add(key);
    }
    achievers = Buckets.of(facts.toArray(), owners.toArray(), 2 * places);
    keyed = Buckets.of(keys.toArray(), usable, places + 1);
  }

  static Moves of(Net net) {
    return new Moves(net, Bits.full(net.transitionCount()), false);
  }

  /** How many transitions of the net need this place. */
  int contention(int p) {
    return (reversed ? net.producers(p) : net.consumers(p)).size();
  }

  boolean enabled(int t, long[] tokens) {
    Arcs inputs = pre[t];
    for (int i = 0; i < inputs.size(); i++) {
      if (tokens[inputs.node(i)] < inputs.weight(i)) {
        return false;
      }
    }
    return true;
  }

  /** Lists the enabled transitions. Tries only those whose key is marked. */
  void enabled(long[] tokens, IntArrayList into) {
    into.clear();
    for (int p = 0; p <= places; p++) {
      if (p == places || tokens[p] > 0) {
        for (int t : keyed[p]) {
          if (enabled(t, tokens)) {
            into.add(t);
          }
        }
      }
    }
  }

  /**
   * Fires a transition, for a sign of 1, or takes it back, for -1.
   *
   * @throws ArithmeticException if a place overflows
   */
  void apply(int t, int sign, long[] tokens) {
    int[] where = changed[t];
    for (int i = 0; i < where.length; i++) {
      tokens[where[i]] = Math.addExact(tokens[where[i]], sign * change[t][i]);
    }
  }

  private void subtract(int t, Arcs post) {
    IntArrayList where = new IntArrayList(post.size() + pre[t].size());
    LongArrayList amount = new LongArrayList(post.size() + pre[t].size());
    for (int i = 0, j = 0; i < pre[t].size() || j < post.size(); ) {
      int in = i < pre[t].size() ? pre[t].node(i) : places;
      int out = j < post.size() ? post.node(j) : places;
      long delta = (out <= in ? post.weight(j++) : 0) - (in <= out ? pre[t].weight(i++) : 0);
      if (delta != 0) {
        where.add(Math.min(in, out));
        amount.add(delta);
      }
    }
    changed[t] = where.toArray();
    change[t] = amount.toArray();
  }
}
