package kong.reduce.rules;

import kong.reduce.net.Place;
import kong.reduce.net.Rewrite;
import org.jspecify.annotations.Nullable;

/**
 * Removes an empty place that no transition can be the first to mark: {@code p = 0}. Each of its
 * transitions needs a token in it, so they go too.
 */
public final class DeadPlaceRule implements LocalRule {
  @Override
  public @Nullable Rewrite atPlace(Place place) {
    return place.tokens == 0 && place.takes == place.degree
        ? Rewrite.constant(place, ConstantPlaceRule.blockedBy(place))
        : null;
  }
}
