package kong.reduce.rules;

import java.util.List;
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
  private final LongObjectHashMap<Transition> seen = new LongObjectHashMap<>();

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
  public @Nullable Rewrite atTransition(WorkNet net, Transition transition) {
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
