package kong.reduce.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import kong.reduce.net.Place;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Transition;
import kong.reduce.net.Work;
import kong.reduce.net.WorkNet;
import kong.reduce.search.JointStates;
import kong.reduce.search.SumSearch;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;

/**
 * Merges places between which a token can go back and forth with the help of its neighbours,
 * whatever state these are in: {@code a = p + q + ...}.
 *
 * <p>The new place is the sum of its parts (A1, A2). The neighbours are small sets of places that
 * always hold exactly one token. So every reachable marking, seen on a few such sets, is one of a
 * short list of states. If the transitions that touch nothing else can lead from each state with
 * {@code p} to the same state with {@code q}, and back, then the token can be in either place, as
 * in a loop (A3).
 */
final class JointLoopRule extends Rule {
  // Larger sets, wider transitions and more work for each set find a few more merges, at a cost.
  private static final int MAX_SET = 8;
  private static final int MAX_DEGREE = 8;
  private static final int SET_LIMIT = 400;

  JointLoopRule() {
    super(
        "joint-loop",
        "Joint loop",
        Cost.SEARCH,
        /* condition= */ "Places merge when a token can go back and forth between them with the help of its neighbours, whatever state these are in.",
        /* wording= */ "In any state of their other places, {transitions} can carry the token from any of {places} to any other and restore the rest.",
        /* example= */ "pl p (1); pl r (1); tr t1 p r -> q s; tr t2 q -> p; tr t3 s -> r");
  }

  @Override
  public void sweep(WorkNet net, Work work, Consumer<Rewrite> apply) {
    SumSearch search = new SumSearch(net, true);
    Place[][] setOf = new Place[net.placeIndices()][];
    boolean[] merged = new boolean[setOf.length];
    LongHashSet tried = new LongHashSet();
    // A set may have to be found through a wide transition, such as one that starts every process.
    long limit = SET_LIMIT;
    for (Transition transition : net.transitions()) {
      limit = Math.max(limit, SET_LIMIT + 4L * transition.degree);
    }
    for (Transition transition : net.transitions()) {
      if (transition.takes < 2
          || transition.degree > MAX_DEGREE
          || work.isSpent()
          || !net.inFocus(transition)
          || !work.spend(MAX_DEGREE)) {
        continue;
      }
      JointStates states = new JointStates();
      boolean small = true;
      for (int i = 0; small && i < transition.degree; i++) {
        Place place = transition.arcs[i].place;
        if (!states.has(place)) {
          if (setOf[place.index] == null) {
            setOf[place.index] = exactlyOne(place, search, limit, work);
          }
          small = isIntact(setOf[place.index], merged) && states.include(setOf[place.index]);
        }
      }
      if (small && tried.add(states.hash())) {
        List<Place> parts = states.interchangeable(work);
        if (parts.size() > 1) {
          parts.forEach(part -> merged[part.index] = true);
          apply.accept(Rewrite.agglomerateBy(parts, states.transitions()));
        }
      }
    }
  }

  /** Returns a small set with the place that always holds one token, or else an empty array. */
  private static Place[] exactlyOne(Place place, SumSearch search, long limit, Work work) {
    List<Place> others = place.degree > SET_LIMIT ? null : search.complement(place, limit, work);
    if (others == null || others.size() >= MAX_SET) {
      return new Place[0];
    }
    List<Place> set = new ArrayList<>(others);
    set.add(place);
    return set.toArray(new Place[0]);
  }

  private static boolean isIntact(Place[] set, boolean[] merged) {
    for (Place place : set) {
      if (merged[place.index]) {
        return false;
      }
    }
    return set.length > 0;
  }
}
