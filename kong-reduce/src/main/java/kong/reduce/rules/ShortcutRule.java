package kong.reduce.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import kong.reduce.net.Arc;
import kong.reduce.net.Place;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Transition;
import kong.reduce.net.Work;
import kong.reduce.net.WorkNet;
import kong.reduce.search.SumSearch;
import org.jspecify.annotations.Nullable;

/**
 * Removes a place that is a sum of others: {@code p = q + r + b}.
 *
 * <p>The constant {@code b}, which must not be negative, makes the equation true at first (A2).
 * Every transition changes {@code p} as it changes the sum, so it stays true (A1). A transition
 * that takes no more from {@code p} than {@code b} plus what it takes from the terms is never
 * disabled by {@code p}. One that needs a single token more finds it in one of the terms, and
 * becomes a copy for each, which reads it there. So the runs stay the same (A3).
 */
final class ShortcutRule extends Rule {
  /** The work for one place grows between these limits: high ones find large sums, but late. */
  private static final long FIRST_LIMIT = 500;

  private static final long LAST_LIMIT = 200_000;

  /**
   * Nets are repetitive, so one hard place in this many gets this many times the limit. If its sum
   * is found, the places that follow get the work that it took.
   */
  private static final int PROBE = 64;

  /** The most transitions that the removal of one place may add. */
  private static final int MAX_GROWTH = 32;

  ShortcutRule() {
    super(
        "shortcut",
        "Shortcut place",
        Cost.SEARCH,
        /* condition= */ "A place that every transition changes as it changes a sum of others goes. What read it reads one of those.",
        /* wording= */ "{place} starts with {surplus} the sum of {other places}, and every transition changes it as it changes that sum, so this stays true. {transitions} can read one of those instead.",
        /* example= */ "pl s (1); tr t1 s -> p q; tr t2 q -> r; tr t3 p r -> s");
  }

  @Override
  public void sweep(WorkNet net, Work work, Consumer<Rewrite> apply) {
    boolean looksSafe = true;
    List<Place> pending = new ArrayList<>();
    for (Place place : net.places()) {
      looksSafe &= place.tokens <= 1;
      if (place.gains + place.losses > 0 && net.inFocus(place)) {
        pending.add(place);
      }
    }
    SumSearch search = new SumSearch(net, looksSafe);
    boolean found = false;
    // Small sums come first: the local rules may then make the large ones small.
    for (long limit = FIRST_LIMIT; limit <= LAST_LIMIT && !found; limit *= 16) {
      List<Place> hard = new ArrayList<>();
      long usual = limit;
      for (Place place : pending) {
        if (work.isSpent()) {
          return;
        }
        if (!search.fits(net)) {
          search = new SumSearch(net, looksSafe);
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
  }

  /**
   * The effects of the terms add up to the place's. Returns null if its readers cannot be copied.
   */
  private static @Nullable Rewrite removal(Place place, List<Place> terms, Work work) {
    long surplus = place.tokens;
    for (Place term : terms) {
      surplus -= term.tokens;
    }
    List<Rewrite.Copy> copies = new ArrayList<>();
    List<Transition> readers = new ArrayList<>();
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
    List<Place> places = new ArrayList<>(terms);
    places.sort((p, q) -> p.index - q.index);
    places.add(0, place);
    return Rewrite.sum(places, surplus, readers, copies);
  }
}
