package kong.oracle.search;

import kong.model.Arcs;
import kong.model.Marking;
import kong.model.Net;
import kong.model.bits.Bits;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Drops transitions that no firing sequence to a target needs.
 *
 * <p>A transition that fires has inputs that are marked at first or fed by an earlier one. On the
 * way to an exact marking the same holds in reverse; and if a place must end as it began and
 * nothing can raise it, nothing may lower it, and the other way round. To cover a marking, only
 * what feeds the target, directly or not, is of use. Each round is linear in the arcs.
 */
final class Relevance {
  private static final int ROUNDS = 12;

  private Relevance() {}

  /** The transitions that stay, and their index. */
  static Moves of(Net net, Target target) {
    long[] allowed = Bits.full(net.transitionCount());
    keepFed(net, net.initial(), false, allowed);
    Moves moves = new Moves(net, allowed, false);
    if (!target.exact()) {
      return new Moves(net, feeding(moves, target), false);
    }
    for (int round = 0, before = -1; round < ROUNDS && before != Bits.count(allowed); round++) {
      before = Bits.count(allowed);
      keepFed(net, target.tokens(), true, allowed);
      dropOneWay(net, moves, target, allowed);
      keepFed(net, net.initial(), false, allowed);
    }
    return new Moves(net, allowed, false);
  }

  /** A place that these moves cannot bring nearer to its target, or -1. */
  static int blocked(Net net, Moves moves, Target target) {
    for (int p = 0; p < moves.places; p++) {
      long tokens = net.initial().tokens(p);
      int fact = 2 * p + (tokens > target.tokens().tokens(p) ? 1 : 0);
      if (!target.accepts(p, tokens) && moves.achievers[fact].length == 0) {
        return p;
      }
    }
    return -1;
  }

  private static void keepFed(Net net, Marking start, boolean reversed, long[] allowed) {
    int[] missing = new int[net.transitionCount()];
    IntArrayList ready = new IntArrayList();
    for (int t = Bits.next(allowed, 0); t >= 0; t = Bits.next(allowed, t + 1)) {
      Arcs inputs = reversed ? net.post(t) : net.pre(t);
      for (int i = 0; i < inputs.size(); i++) {
        missing[t] += start.tokens(inputs.node(i)) < inputs.weight(i) ? 1 : 0;
      }
      if (missing[t] == 0) {
        ready.add(t);
      }
    }
    long[] fed = Bits.empty(net.placeCount());
    long[] fired = Bits.empty(missing.length);
    for (int next = 0; next < ready.size(); next++) {
      int t = ready.get(next);
      Bits.set(fired, t);
      for (int p : (reversed ? net.pre(t) : net.post(t)).nodes()) {
        if (Bits.get(fed, p)) {
          continue;
        }
        Bits.set(fed, p);
        Arcs takers = reversed ? net.producers(p) : net.consumers(p);
        for (int i = 0; i < takers.size(); i++) {
          if (start.tokens(p) < takers.weight(i) && --missing[takers.node(i)] == 0) {
            ready.add(takers.node(i));
          }
        }
      }
    }
    Bits.and(allowed, fired);
  }

  private static void dropOneWay(Net net, Moves moves, Target target, long[] allowed) {
    int[] left = new int[2 * moves.places];
    IntArrayList lost = new IntArrayList();
    for (int fact = 0; fact < left.length; fact++) {
      for (int t : moves.achievers[fact]) {
        left[fact] += Bits.get(allowed, t) ? 1 : 0;
      }
      if (left[fact] == 0) {
        lost.add(fact);
      }
    }
    for (int next = 0; next < lost.size(); next++) {
      int fact = lost.get(next);
      if (!target.accepts(fact / 2, net.initial().tokens(fact / 2))) {
        continue;
      }
      for (int t : moves.achievers[fact ^ 1]) {
        for (int i = 0; Bits.get(allowed, t) && i < moves.changed[t].length; i++) {
          int other = 2 * moves.changed[t][i] + (moves.change[t][i] < 0 ? 1 : 0);
          if (--left[other] == 0) {
            lost.add(other);
          }
        }
        Bits.clear(allowed, t);
      }
    }
  }

  private static long[] feeding(Moves moves, Target target) {
    long[] useful = Bits.empty(moves.pre.length);
    long[] wanted = target.tokens().support();
    IntArrayList queue = new IntArrayList(Bits.toArray(wanted));
    for (int next = 0; next < queue.size(); next++) {
      for (int t : moves.achievers[2 * queue.get(next)]) {
        if (Bits.get(useful, t)) {
          continue;
        }
        Bits.set(useful, t);
        for (int p : moves.pre[t].nodes()) {
          if (!Bits.get(wanted, p)) {
            Bits.set(wanted, p);
            queue.add(p);
          }
        }
      }
    }
    return useful;
  }
}
