package kong.reduce.rules;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import kong.model.linear.Invariants;
import kong.model.linear.SparseVector;
import kong.reduce.net.Place;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Transition;
import kong.reduce.net.Work;
import kong.reduce.net.WorkNet;

/**
 * Removes a transition that needs more tokens than an invariant has, and may prove the net safe.
 *
 * <p>No place changes (A1, A2). For a semiflow y, every reachable marking m has y.m = y.m0. As y is
 * not negative, no such marking covers pre(t) when y.pre(t) is greater than that, and t never fires
 * (A3).
 */
final class BoundRule extends Rule {
  /** A semiflow with a greater weight is ignored, as its sums could overflow. */
  private static final long MAX_WEIGHT = 1 << 10;

  BoundRule() {
    super(
        "bound",
        "Invariant bound",
        Cost.GLOBAL,
        /* condition= */ "A transition goes when it needs more tokens than a place invariant has.",
        /* wording= */ "A weighted sum of the tokens in {places} never changes, and {transition} needs more than that sum is at the start.",
        /* example= */ "pl p (2); tr t1 p -> q; tr t2 q -> p; tr t3 q*3 -> p*3");
  }

  @Override
  public int shares() {
    return 1;
  }

  @Override
  public void sweep(WorkNet net, Work work, Consumer<Rewrite> apply) {
    if (!work.spend(16 * net.size())) {
      return;
    }
    List<Place> places = net.places();
    Invariants semiflows = Invariants.semiflows(net.toNet(), work.left() / 16, work.budget());
    work.spend(4 * semiflows.work());
    long[] needs = new long[net.transitionIndices()];
    BitSet safe = new BitSet();
    for (SparseVector semiflow : semiflows.vectors()) {
      List<Place> support = new ArrayList<>();
      long total = 0;
      for (int i = 0; i < semiflow.size() && semiflow.value(i) <= MAX_WEIGHT; i++) {
        Place place = places.get(semiflow.index(i));
        if (place.tokens > (Long.MAX_VALUE - total) / semiflow.value(i)) {
          break;
        }
        support.add(place);
        total += semiflow.value(i) * place.tokens;
      }
      if (support.size() == semiflow.size() && !work.isSpent()) {
        for (int i = 0; i < semiflow.size(); i++) {
          if (total < 2 * semiflow.value(i)) {
            safe.set(semiflow.index(i));
          }
        }
        for (Transition dead : tooDemanding(support, semiflow, total, needs, work)) {
          apply.accept(Rewrite.dead(List.of(dead), support));
        }
      }
    }
    if (safe.cardinality() == places.size()) {
      net.provedSafe();
    }
  }

  /** Finds the transitions t with y.pre(t) above the total. It leaves {@code needs} all zeros. */
  private static List<Transition> tooDemanding(
      List<Place> support, SparseVector semiflow, long total, long[] needs, Work work) {
    for (int i = 0; i < support.size(); i++) {
      Place place = support.get(i);
      work.spend(place.degree);
      for (int j = 0; j < place.degree; j++) {
        needs[place.arcs[j].transition.index] += semiflow.value(i) * place.arcs[j].take;
      }
    }
    List<Transition> dead = new ArrayList<>();
    for (Place place : support) {
      for (int j = 0; j < place.degree; j++) {
        Transition transition = place.arcs[j].transition;
        if (needs[transition.index] > total) {
          dead.add(transition);
        }
        needs[transition.index] = 0;
      }
    }
    return dead;
  }
}
