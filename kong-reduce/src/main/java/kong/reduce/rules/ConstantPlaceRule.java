package kong.reduce.rules;

import java.util.List;
import kong.reduce.net.Place;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Transition;
import org.eclipse.collections.impl.list.mutable.FastList;
import org.jspecify.annotations.Nullable;

/**
 * Removes a marked place that no transition changes: {@code p = m0(p)}. A transition that reads
 * more than that never fires and goes too; the others are never held up by it.
 */
public final class ConstantPlaceRule implements LocalRule {
  @Override
  public @Nullable Rewrite atPlace(Place place) {
    return place.tokens > 0 && place.gains + place.losses == 0
        ? Rewrite.constant(place, blockedBy(place))
        : null;
  }

  /** The transitions that need more than the place holds at first. */
  static List<Transition> blockedBy(Place place) {
    List<Transition> blocked = new FastList<>();
    for (int i = 0; i < place.degree; i++) {
      if (place.arcs[i].take > place.tokens) {
        blocked.add(place.arcs[i].transition);
      }
    }
    return blocked;
  }
}
