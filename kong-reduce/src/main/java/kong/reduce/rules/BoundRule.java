package kong.reduce.rules;

import java.util.List;
import java.util.function.Consumer;
import kong.model.linear.Invariants;
import kong.model.linear.SparseVector;
import kong.reduce.net.Place;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Transition;
import kong.reduce.net.Work;
import kong.reduce.net.WorkNet;
import org.eclipse.collections.impl.list.mutable.FastList;

/**
 * Removes a transition that needs more tokens than an invariant has, and may prove the net safe.
 *
 * <p>For a semiflow y, every reachable marking m has y.m = y.m0. As y is not negative, no such
 * marking covers pre(t) when y.pre(t) is greater than that.
 */
public final class BoundRule implements GlobalRule {
  /** Above this, the sums below could overflow. */
  private static final long MAX_WEIGHT = 1 << 10;

  private final WorkNet net;

  public BoundRule(WorkNet net) {
    this.net = net;
  }

  @Override
  public void sweep(Work work, Consumer<Rewrite> apply) {
    if (!work.spend(16 * net.size())) {
      return;
    }
    List<Place> places = net.places();
    Invariants semiflows = Invariants.semiflows(net.toNet(), work.left() / 16, work.budget());
    work.spend(4 * semiflows.work());
    long[] needs = new long[net.transitionIndices()];
    boolean[] safe = new boolean[places.size()];
    int safePlaces = 0;
    for (SparseVector semiflow : semiflows.vectors()) {
      List<Place> support = new FastList<>();
      long total = 0;
      for (int i = 0; i < semiflow.size() && semiflow.value(i) <= MAX_WEIGHT; i++) {
        support.add(places.get(semiflow.index(i)));
        total += semiflow.value(i) * support.get(i).tokens;
      }
      if (support.size() == semiflow.size() && !work.isSpent()) {
        for (int i = 0; i < semiflow.size(); i++) {
          if (total < 2 * semiflow.value(i) && !safe[semiflow.index(i)]) {
            safe[semiflow.index(i)] = true;
            safePlaces++;
          }
        }
        for (Transition dead : tooDemanding(support, semiflow, total, needs, work)) {
          apply.accept(Rewrite.dead(List.of(dead), support));
        }
      }
    }
    if (safePlaces == places.size()) {
      net.provedSafe();
    }
  }

  /** {@code needs} is all zeros, before and after. */
  private static List<Transition> tooDemanding(
      List<Place> support, SparseVector semiflow, long total, long[] needs, Work work) {
    for (int i = 0; i < support.size(); i++) {
      Place place = support.get(i);
      work.spend(place.degree);
      for (int j = 0; j < place.degree; j++) {
        needs[place.arcs[j].transition.index] += semiflow.value(i) * place.arcs[j].take;
      }
    }
    List<Transition> dead = new FastList<>();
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
