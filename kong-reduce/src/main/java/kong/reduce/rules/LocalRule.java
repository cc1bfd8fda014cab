package kong.reduce.rules;

import kong.reduce.net.Place;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Transition;
import org.jspecify.annotations.Nullable;

/**
 * A rule that looks at one node of the work list. A miss takes constant time; a match takes about
 * as long as the change it asks for.
 */
public non-sealed interface LocalRule extends Rule {
  default @Nullable Rewrite atPlace(Place place) {
    return null;
  }

  default @Nullable Rewrite atTransition(Transition transition) {
    return null;
  }
}
