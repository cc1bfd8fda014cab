package kong.oracle.search;

import java.util.Arrays;
import kong.model.Marking;
import kong.model.Net;
import kong.model.behaviour.Incidence;
import kong.model.behaviour.Siphons;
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
final class RelevantTransitions {
  /** More rounds may drop more transitions, and each costs a few passes over the net. */
  private static final int ROUNDS = 12;

  private RelevantTransitions() {}

  /** The table of the transitions that stay. */
  static Incidence of(Net net, Target target) {
    long[] allowed = Bits.full(net.transitionCount());
    keepFirable(net, net.initial(), false, allowed);
    Incidence incidence = new Incidence(net, Bits.toArray(allowed), false);
    if (!target.exact()) {
      return new Incidence(net, Bits.toArray(feeding(incidence, target)), false);
    }
    for (int round = 0, before = -1; round < ROUNDS && before != Bits.count(allowed); round++) {
      before = Bits.count(allowed);
      keepFirable(net, target.tokens(), true, allowed);
      dropOneWay(net, incidence, target, allowed);
      keepFirable(net, net.initial(), false, allowed);
    }
    return new Incidence(net, Bits.toArray(allowed), false);
  }

  /** A place that these transitions cannot bring nearer to its target, or -1. */
  static int blocked(Incidence incidence, Target target) {
    Net net = incidence.net();
    for (int p = 0; p < net.placeCount(); p++) {
      long tokens = net.initial().tokens(p);
      int fact = Incidence.fact(p, target.tokens().tokens(p) - tokens);
      if (!target.accepts(p, tokens) && incidence.achievers(fact).length == 0) {
        return p;
      }
    }
    return -1;
  }

  private static void keepFirable(Net net, Marking start, boolean reversed, long[] allowed) {
    int[] firable = Siphons.firable(net, start, reversed, allowed);
    Arrays.fill(allowed, 0);
    for (int t : firable) {
      Bits.set(allowed, t);
    }
  }

  /** Drops what changes a place that must end as it began, if nothing can change it back. */
  private static void dropOneWay(Net net, Incidence incidence, Target target, long[] allowed) {
    int[] left = new int[2 * net.placeCount()];
    IntArrayList lost = new IntArrayList();
    for (int fact = 0; fact < left.length; fact++) {
      for (int t : incidence.achievers(fact)) {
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
      for (int t : incidence.achievers(fact ^ 1)) {
        for (int i = 0; Bits.get(allowed, t) && i < incidence.changed(t).length; i++) {
          int other = Incidence.fact(incidence.changed(t)[i], incidence.change(t)[i]);
          if (--left[other] == 0) {
            lost.add(other);
          }
        }
        Bits.clear(allowed, t);
      }
    }
  }

  /** The transitions that add tokens to the target, or to an input of such a transition. */
  private static long[] feeding(Incidence incidence, Target target) {
    long[] useful = Bits.empty(incidence.net().transitionCount());
    long[] wanted = target.tokens().support();
    IntArrayList queue = new IntArrayList(Bits.toArray(wanted));
    for (int next = 0; next < queue.size(); next++) {
      for (int t : incidence.achievers(2 * queue.get(next))) {
        if (Bits.get(useful, t)) {
          continue;
        }
        Bits.set(useful, t);
        for (int p : incidence.inputs(t).nodes()) {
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
