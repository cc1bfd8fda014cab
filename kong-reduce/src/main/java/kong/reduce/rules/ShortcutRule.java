package kong.reduce.rules;

import java.util.List;
import java.util.function.Consumer;
import kong.model.Equation;
import kong.reduce.net.Arc;
import kong.reduce.net.Place;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Transition;
import kong.reduce.net.Work;
import kong.reduce.net.WorkNet;
import kong.reduce.search.LinearSums;
import kong.reduce.search.SumSearch;
import org.eclipse.collections.impl.list.mutable.FastList;
import org.jspecify.annotations.Nullable;

/**
 * Removes a place that is a sum of others: {@code p = q + r + b}.
 *
 * <p>If every transition changes {@code p} as it changes the sum, the equation holds in every
 * reachable marking. A transition that takes no more from {@code p} than {@code b} plus what it
 * takes from the terms is never held up by {@code p}. One that needs a single token more finds it
 * in one of the terms, and becomes a copy for each, which reads it there.
 */
public final class ShortcutRule implements GlobalRule {
  private static final long FIRST_LIMIT = 500;
  private static final long LAST_LIMIT = 200_000;

  /**
   * Nets repeat themselves. So one hard place in so many gets that many times the limit, and if its
   * sum turns up, those that follow get what it took.
   */
  private static final int PROBE = 64;

  /** The work that loading the solver stands for. */
  private static final long SOLVER_START = 10_000_000;

  private static final int MAX_PROGRAMS = 4;

  /** The most transitions that the removal of one place may add. */
  private static final int MAX_GROWTH = 32;

  private final WorkNet net;

  public ShortcutRule(WorkNet net) {
    this.net = net;
  }

  @Override
  public void sweep(Work work, Consumer<Rewrite> apply) {
    boolean narrow = looksSafe();
    SumSearch search = new SumSearch(net, narrow);
    List<Place> pending = new FastList<>();
    for (Place place : net.places()) {
      if (place.gains + place.losses > 0 && net.inFocus(place)) {
        pending.add(place);
      }
    }
    boolean found = false;
    // Small sums first: the local rules may then make the large ones small.
    for (long limit = FIRST_LIMIT; limit <= LAST_LIMIT && !found; limit *= 16) {
      List<Place> hard = new FastList<>();
      long usual = limit;
      for (Place place : pending) {
        if (work.isSpent()) {
          return;
        }
        if (!search.fits(net)) {
          search = new SumSearch(net, narrow);
          work.spend(net.transitionIndices() / 8);
        }
        boolean probe = hard.size() % PROBE == PROBE / 8;
        long before = work.left();
        long granted = Math.max(usual, limit * (probe ? PROBE : 1 + place.degree / 128));
        List<Place> terms = search.find(place, Math.min(granted, before), work);
        usual = terms == null ? usual : Math.max(usual, 2 * (before - work.left()));
        Rewrite rewrite = terms == null ? null : removal(place, terms, work);
        if (rewrite != null) {
          apply.accept(rewrite);
          found = true;
        } else if (search.wasCutShort()) {
          hard.add(place);
        }
      }
      pending = hard;
    }
    if (!found && !pending.isEmpty() && work.left() > SOLVER_START + LinearSums.cost(net)) {
      solve(pending, work, apply);
    }
  }

  private void solve(List<Place> hard, Work work, Consumer<Rewrite> apply) {
    LinearSums sums = new LinearSums(net, work);
    long cost = LinearSums.cost(net);
    for (int i = 0; i < Math.min(hard.size(), MAX_PROGRAMS) && work.spend(cost); i++) {
      List<Place> terms = sums.find(hard.get(i), work);
      Rewrite rewrite = terms == null ? null : removal(hard.get(i), terms, work);

      if (rewrite != null) {
        apply.accept(rewrite);
      }
    }
  }

  private boolean looksSafe() {
    for (Place place : net.places()) {
      if (place.tokens > 1) {
        return false;
      }
    }
    return true;
  }

  /** Takes terms whose effects add up to the place's. Null if too many copies would be needed. */
  private static @Nullable Rewrite removal(Place place, List<Place> terms, Work work) {
    long surplus = place.tokens;
    for (Place term : terms) {
      surplus -= term.tokens;
    }
    List<Rewrite.Copy> copies = new FastList<>();
    List<Transition> readers = new FastList<>();
    for (int i = 0; i < place.degree; i++) {
      Arc arc = place.arcs[i];
      // What is only taken is taken from the terms too, as the effects are equal.
      long missing = arc.give == 0 ? 0 : arc.take - surplus;
      for (int j = 0; j < terms.size() && missing > 0; j++) {
        missing -= terms.get(j).takenBy(arc.transition);
        work.spend(2);
      }
      if (missing > 0) {
        readers.add(arc.transition);
        for (Place term : terms) {
          copies.add(new Rewrite.Copy(arc.transition, term, 1));
        }
        if (missing > 1 || copies.size() - readers.size() > MAX_GROWTH) {
          return null;
        }
      }
    }
    List<Place> places = new FastList<>(terms);
    places.sort((p, q) -> p.index - q.index);
    places.add(0, place);
    return new Rewrite(Equation.Kind.REDUNDANCY, places, surplus, readers, copies, readers);
  }
}
