package kong.reduce.rules;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import kong.model.bits.Bits;
import kong.reduce.net.Arc;
import kong.reduce.net.Place;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Transition;
import kong.reduce.net.Work;
import kong.reduce.net.WorkNet;

/**
 * Removes the transitions whose inputs are never marked together, and may prove the net safe. It is
 * quadratic in the places, so it is tried only when the work allows.
 *
 * <p>No place changes (A1, A2). The pair invariant has the pairs of every reachable marking, so a
 * transition whose inputs are not pairwise in it never fires (A3).
 */
final class PairRule extends Rule {
  PairRule() {
    super(
        "pairs",
        "Exclusive inputs",
        Cost.GLOBAL,
        /* condition= */ "A transition goes when no firing can lead to its inputs being marked together.",
        /* wording= */ "No firing can lead to a marking with all that {transition} needs in {places}.",
        /* example= */ "pl s (1); tr t1 s -> p; tr t2 s -> q; tr t3 p q -> e");
  }

  @Override
  public int shares() {
    return 6;
  }

  @Override
  public void sweep(WorkNet net, Work work, Consumer<Rewrite> apply) {
    long places = net.places().size();
    if (places * places / 4 + net.size() * Bits.words((int) places) > work.left()) {
      return;
    }
    Pairs pairs = new Pairs(net);
    if (pairs.close(work)) {
      if (pairs.isSafe()) {
        net.provedSafe();
      }
      for (Transition transition : net.transitions()) {
        if (!pairs.fires[transition.index]) {
          apply.accept(Rewrite.dead(List.of(transition), inputs(transition)));
        }
      }
    }
  }

  private static List<Place> inputs(Transition transition) {
    List<Place> inputs = new ArrayList<>();
    for (int i = 0; i < transition.degree; i++) {
      if (transition.arcs[i].take > 0) {
        inputs.add(transition.arcs[i].place);
      }
    }
    return inputs;
  }

  private static final class Pairs {
    private final WorkNet net;
    private final List<Place> places;
    private final int[] number;
    private final long[][] rows;
    private final long[] marked;
    private final long[] stay;
    private final boolean[] fires;
    private final boolean[] waiting;
    private final boolean[] grown;
    private final ArrayDeque<Place> grownPlaces = new ArrayDeque<>();
    private final ArrayDeque<Transition> queue = new ArrayDeque<>();
    private final List<Transition> sources = new ArrayList<>();
    private long cost;

    Pairs(WorkNet net) {
      this.net = net;
      places = net.places();
      number = new int[net.placeIndices()];
      marked = Bits.empty(places.size());
      stay = marked.clone();
      rows = new long[places.size()][marked.length];
      fires = new boolean[net.transitionIndices()];
      waiting = new boolean[fires.length];
      grown = new boolean[places.size()];
      for (int p = 0; p < rows.length; p++) {
        number[places.get(p).index] = p;
        if (places.get(p).tokens > 0) {
          Bits.set(marked, p);
        }
      }
      for (int p = Bits.next(marked, 0); p >= 0; p = Bits.next(marked, p + 1)) {
        Bits.copy(rows[p], marked);
        if (places.get(p).tokens == 1) {
          Bits.clear(rows[p], p);
        }
        grow(p);
      }
      for (Transition transition : net.transitions()) {
        if (transition.takes == 0) {
          sources.add(transition);
        }
      }
    }

    /** Returns false if the work ran out. */
    boolean close(Work work) {
      do {
        queue.addAll(sources);
        while (!grownPlaces.isEmpty()) {
          Place place = grownPlaces.poll();
          grown[number[place.index]] = false;
          cost += place.degree;
          for (int i = 0; i < place.degree; i++) {
            Transition consumer = place.arcs[i].transition;
            if (place.arcs[i].take > 0 && !waiting[consumer.index]) {
              waiting[consumer.index] = true;
              queue.add(consumer);
            }
          }
        }
        while (!queue.isEmpty()) {
          waiting[queue.peek().index] = false;
          fire(queue.poll());
          if (!work.spend(cost)) {
            return false;
          }
          cost = 0;
        }
      } while (!grownPlaces.isEmpty());
      return true;
    }

    boolean isSafe() {
      for (int p = 0; p < rows.length; p++) {
        if (Bits.get(rows[p], p)) {
          return false;
        }
      }
      return true;
    }

    private void fire(Transition transition) {
      Bits.copy(stay, marked);
      for (int i = 0; i < transition.degree; i++) {
        Arc arc = transition.arcs[i];
        int p = number[arc.place.index];
        cost += 1 + stay.length / 4;
        if (arc.take > 0) {
          if (!Bits.get(stay, p) || (arc.take > 1 && !Bits.get(rows[p], p))) {
            return;
          }
          Bits.and(stay, rows[p]);
        }
      }
      fires[transition.index] = true;
      for (int i = 0; i < transition.degree; i++) {
        Arc arc = transition.arcs[i];
        int p = number[arc.place.index];
        if (arc.give > 0) {
          if ((arc.give > 1 || Bits.get(stay, p)) && !net.isSafe() && !Bits.get(rows[p], p)) {
            Bits.set(rows[p], p);
            grow(p);
          }
          if (!Bits.get(marked, p)) {
            Bits.set(marked, p);
            grow(p);
          }
          Bits.set(stay, p);
        }
      }
      for (int i = 0; i < transition.degree; i++) {
        if (transition.arcs[i].give > 0) {
          pairWithStaying(number[transition.arcs[i].place.index]);
        }
      }
    }

    private void pairWithStaying(int p) {
      Bits.clear(stay, p);
      for (int w = 0; w < stay.length; w++) {
        for (long fresh = stay[w] & ~rows[p][w]; fresh != 0; fresh &= fresh - 1, cost++) {
          int q = w << 6 | Bits.lowest(fresh);
          Bits.set(rows[p], q);
          Bits.set(rows[q], p);
          grow(p);
          grow(q);
        }
      }
      cost += stay.length / 4;
    }

    private void grow(int p) {
      if (!grown[p]) {
        grown[p] = true;
        grownPlaces.add(places.get(p));
      }
    }
  }
}
