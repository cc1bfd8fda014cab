package kong.reduce.rules;

import java.util.List;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Transition;
import kong.reduce.net.WorkNet;
import org.eclipse.collections.impl.map.mutable.primitive.LongObjectHashMap;
import org.jspecify.annotations.Nullable;

/** Removes the later of two transitions with the same arcs. They meet in a hash table. */
public final class TwinTransitionRule implements LocalRule {
  private final LongObjectHashMap<Transition> seen;

  public TwinTransitionRule(WorkNet net) {
    seen = new LongObjectHashMap<>(net.transitionIndices());
  }

  @Override
  public @Nullable Rewrite atTransition(Transition transition) {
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
