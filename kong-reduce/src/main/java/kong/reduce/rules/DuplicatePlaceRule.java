package kong.reduce.rules;

import java.util.ArrayList;
import java.util.List;
import kong.reduce.net.Arc;
import kong.reduce.net.Place;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Transition;
import kong.reduce.net.WorkNet;
import org.eclipse.collections.impl.map.mutable.primitive.LongObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Removes a place that every transition changes as it changes another: {@code p = q + b}. Such
 * places meet in a hash table of effects.
 *
 * <p>With {@code b = m0(p) - m0(q)} the equation holds at first (A2), and every firing keeps it
 * (A1). To need {@code k} tokens in {@code p} is then to need {@code k - b} in {@code q}. A
 * transition that does not ask that of {@code q} yet is made to read it there, so the runs stay the
 * same (A3).
 */
final class DuplicatePlaceRule extends Rule {
  /** Moving a read copies its transition, which is quadratic for one with more arcs than this. */
  private static final int WIDEST_READER = 1024;

  /** To look at more arcs keeps more places out of the table, and takes longer. */
  private static final int FIRST_ARCS = 4;

  private final LongObjectHashMap<Place> seen = new LongObjectHashMap<>();

  DuplicatePlaceRule() {
    super(
        "duplicate-place",
        "Duplicate place",
        Cost.LOCAL,
        /* condition= */ "Of two places that every transition changes alike, one goes. What read it reads the other.",
        /* wording= */ "{place} starts with {surplus} {other places}, and every transition changes both alike, so this stays true. {transitions} can read {other places} instead.",
        /* example= */ "pl s (1); tr t1 s -> q p; tr t2 q p -> e");
  }

  @Override
  public @Nullable Rewrite atPlace(WorkNet net, Place place) {
    if (isChangedAlone(place)) {
      return null;
    }
    Place other = seen.get(place.effectHash);
    if (other == null || other == place || other.removed || other.effectHash != place.effectHash) {
      seen.put(place.effectHash, place);
      return null;
    }
    Place kept = isBetterKept(place, other) ? place : other;
    seen.put(place.effectHash, kept);
    return match(kept == place ? other : place, kept);
  }

  /**
   * Whether some transition raises only this place, or lowers only this one. No rule gives it a
   * second such place without changing this one. Most places stay out of the table in this way,
   * whose cache misses would dominate on a large net.
   */
  private static boolean isChangedAlone(Place place) {
    for (int i = 0; i < place.degree && i < FIRST_ARCS; i++) {
      Arc arc = place.arcs[i];
      if ((arc.effect() > 0 && arc.transition.gains == 1)
          || (arc.effect() < 0 && arc.transition.losses == 1)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isBetterKept(Place place, Place other) {
    if (place.tokens != other.tokens) {
      return place.tokens < other.tokens;
    }
    return place.degree != other.degree ? place.degree > other.degree : place.index < other.index;
  }

  private static @Nullable Rewrite match(Place duplicate, Place kept) {
    if (duplicate.gains != kept.gains || duplicate.losses != kept.losses) {
      return null;
    }
    long surplus = duplicate.tokens - kept.tokens;
    List<Rewrite.Copy> copies = new ArrayList<>();
    List<Transition> replaced = new ArrayList<>();
    for (int i = 0; i < duplicate.degree; i++) {
      Arc arc = duplicate.arcs[i];
      if (kept.changeBy(arc.transition) != arc.effect()) {
        return null;
      }
      long missing = Math.max(0, arc.take - kept.takenBy(arc.transition)) - surplus;
      if (missing > 0) {
        if (arc.transition.degree > WIDEST_READER) {
          return null;
        }
        copies.add(new Rewrite.Copy(arc.transition, kept, missing));
        replaced.add(arc.transition);
      }
    }
    return Rewrite.sum(List.of(duplicate, kept), surplus, replaced, copies);
  }
}
