package kong.reduce.rules;

import java.util.List;
import kong.model.Equation;
import kong.reduce.net.Arc;
import kong.reduce.net.Place;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Transition;
import kong.reduce.net.WorkNet;
import org.eclipse.collections.impl.list.mutable.FastList;
import org.eclipse.collections.impl.map.mutable.primitive.LongObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Removes a place that mirrors another one: {@code p = q + b}.
 *
 * <p>If every transition changes {@code p} and {@code q} alike, their difference {@code b} is that
 * of the initial marking. To need {@code k} tokens in {@code p} is then to need {@code k - b} in
 * {@code q}; a transition that does not ask that of {@code q} yet is made to read it there. Such
 * places meet in a hash table of effects.
 */
public final class DuplicatePlaceRule implements LocalRule {
  /** Moving a read copies the reader, so moving all those of a wider one would be quadratic. */
  private static final int WIDEST_READER = 1024;

  private final LongObjectHashMap<Place> seen;

  public DuplicatePlaceRule(WorkNet net) {
    seen = new LongObjectHashMap<>(net.placeIndices());
  }

  @Override
  public @Nullable Rewrite atPlace(Place place) {
    Place other = seen.get(place.effectHash);
    if (other == null || other == place || other.removed || other.effectHash != place.effectHash) {
      seen.put(place.effectHash, place);
      return null;
    }
    Place kept = isBetterKept(place, other) ? place : other;
    seen.put(place.effectHash, kept);
    return match(kept == place ? other : place, kept);
  }

  private static boolean isBetterKept(Place place, Place other) {
    if (place.tokens != other.tokens) {
      return place.tokens < other.tokens;
    }
    return place.degree != other.degree ? place.degree > other.degree : place.index < other.index;
  }

  private static @Nullable Rewrite match(Place mirror, Place kept) {
    if (mirror.gains != kept.gains || mirror.losses != kept.losses) {
      return null;
    }
    long surplus = mirror.tokens - kept.tokens;
    List<Rewrite.Copy> copies = new FastList<>();
    List<Transition> replaced = new FastList<>();
    for (int i = 0; i < mirror.degree; i++) {
      Arc arc = mirror.arcs[i];
      if (kept.changeBy(arc.transition) != arc.effect()) {
        return null;
      }
      long missing = arc.take - surplus - kept.takenBy(arc.transition);
      if (missing > 0) {
        if (arc.transition.degree > WIDEST_READER) {
          return null;
        }
        copies.add(new Rewrite.Copy(arc.transition, kept, missing));
        replaced.add(arc.transition);
      }
    }
    return new Rewrite(
        Equation.Kind.REDUNDANCY, List.of(mirror, kept), surplus, replaced, copies, replaced);
  }
}
