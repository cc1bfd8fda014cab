package kong.reduce.rules;

import java.util.List;
import kong.reduce.net.Arc;
import kong.reduce.net.Place;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Transition;
import kong.reduce.net.WorkNet;
import org.eclipse.collections.impl.map.mutable.primitive.LongObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Removes the later of two transitions with the same arcs, which meet in a hash table. No place
 * changes (A1, A2), and the earlier transition can replace the later in any run (A3).
 */
final class TwinTransitionRule extends Rule {
  /** To look at more arcs keeps more transitions out of the table, and takes longer. */
  private static final int FIRST_ARCS = 4;

  private final LongObjectHashMap<Transition> seen = new LongObjectHashMap<>();

  /**
   * The only consumer of place p, at 2p, and its only producer, at 2p + 1. They have no twin until
   * that changes, and stay out of the table, whose cache misses would dominate on a large net.
   */
  private @Nullable Transition[] waiting = {};

  TwinTransitionRule() {
    super(
        "twin-transition",
        "Twin transition",
        Cost.LOCAL,
        /* condition= */ "Of two transitions with the same arcs, one goes.",
        /* wording= */ "{transition} has the same arcs as {other transitions}.",
        /* example= */ "pl p (1); tr t1 p -> q; tr t2 p -> q");
  }

  @Override
  public @Nullable Rewrite atPlace(WorkNet net, Place place) {
    Rewrite rewrite = null;
    for (int side = 0; side < 2 && rewrite == null && waiting.length > 0; side++) {
      Transition transition = waiting[2 * place.index + side];
      if (transition != null && (side == 0 ? place.takes : place.gives) > 1) {
        waiting[2 * place.index + side] = null;
        rewrite = transition.removed ? null : atTransition(net, transition);
      }
    }
    return rewrite;
  }

  @Override
  public @Nullable Rewrite atTransition(WorkNet net, Transition transition) {
    for (int i = 0; i < transition.degree && i < FIRST_ARCS; i++) {
      Arc arc = transition.arcs[i];
      boolean onlyConsumer = arc.take > 0 && arc.place.takes == 1;
      if (onlyConsumer || (arc.give > 0 && arc.place.gives == 1)) {
        waiting = waiting.length == 0 ? new Transition[2 * net.placeIndices()] : waiting;
        waiting[2 * arc.place.index + (onlyConsumer ? 0 : 1)] = transition;
        return null;
      }
    }
    long hash = hash(transition);
    Transition twin = seen.get(hash);
    if (twin == null || twin == transition || twin.removed || hash(twin) != hash) {
      seen.put(hash, transition);
      return null;
    }
    Transition first = twin.index < transition.index ? twin : transition;
    Transition second = first == twin ? transition : twin;
    seen.put(hash, first);
    return first.standsInFor(second) ? Rewrite.redundant(List.of(second, first)) : null;
  }

  private static long hash(Transition transition) {
    return Long.rotateLeft(transition.takeHash, 29) ^ transition.effectHash;
  }
}
