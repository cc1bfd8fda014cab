package kong.reduce.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import kong.model.Net;
import kong.model.linear.Invariants;
import kong.model.linear.LinearProgram;
import kong.model.linear.RationalVector;
import kong.model.linear.SparseVector;
import kong.reduce.net.Place;
import kong.reduce.net.Work;
import kong.reduce.net.WorkNet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the sums that {@link SumSearch} gives up on, by linear programming over the places that lie
 * in some flow. The program's solution is exact; it counts only if every coefficient is 0 or 1. It
 * is about the net as it was at construction, and stays true while places are removed.
 */
public final class LinearSums {
  private final List<Place> places;
  private final Net net;
  private final boolean[] inFlow;

  public LinearSums(WorkNet source, Work work) {
    places = source.places();
    net = source.toNet();
    inFlow = new boolean[places.size()];
    Invariants flows = Invariants.flows(net, work.left() / 16, work.budget());
    work.spend(4 * flows.work());
    for (SparseVector flow : flows.vectors()) {
      for (int i = 0; i < flow.size(); i++) {
        inFlow[flow.index(i)] = true;
      }
    }
  }

  /** The work that one program stands for. */
  public static long cost(WorkNet net) {
    return 500_000 + 16L * net.places().size() * net.transitions().size();
  }

  /**
   * Finds places whose effects add up to that of the place, and whose tokens do not exceed its own.
   */
  public @Nullable List<Place> find(Place place, Work work) {
    int p = places.indexOf(place);
    if (!inFlow[p]) {
      return null;
    }
    LinearProgram program = new LinearProgram(places.size());
    long[] ones = new long[places.size()];
    for (int q = 0; q < ones.length; q++) {
      ones[q] = 1;
      if (q == p || !inFlow[q] || places.get(q).removed) {
        program.atMost(SparseVector.unit(q), 0);
      }
    }
    for (int t = 0; t < net.transitionCount(); t++) {
      SparseVector effect = SparseVector.effect(net, t);
      program.exactly(effect, effect.get(p));
    }
    program.atMost(SparseVector.of(net.initial().toArray()), place.tokens);
    Optional<RationalVector> solution = program.minimise(SparseVector.of(ones), work.budget());
    List<Place> terms = new ArrayList<>();
    for (int q = 0; solution.isPresent() && q < ones.length; q++) {
      long numerator = solution.get().numerators()[q];
      if (numerator == solution.get().denominator()) {
        terms.add(places.get(q));
      } else if (numerator != 0) {
        return null;
      }
    }
    return solution.isPresent() ? terms : null;
  }
}
