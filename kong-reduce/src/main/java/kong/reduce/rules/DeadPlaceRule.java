package kong.reduce.rules;

import kong.reduce.net.Place;
import kong.reduce.net.Rewrite;
import kong.reduce.net.WorkNet;
import org.jspecify.annotations.Nullable;

/**
 * Removes an empty place that no transition can be the first to mark: {@code p = 0}.
 *
 * <p>The equation holds at first (A2). Each transition of {@code p} needs a token in it, so none
 * ever fires. Hence the equation stays true (A1), and the net has the same runs without them (A3).
 */
final class DeadPlaceRule extends Rule {
  DeadPlaceRule() {
    super(
        "dead-place",
        "Dead place",
        Cost.LOCAL,
        /* condition= */ "An empty place that only its own consumers put tokens in stays empty. It goes, with its transitions.",
        /* wording= */ "{place} starts empty and nothing can put a first token in it. So {transitions} can never fire.",
        /* example= */ "pl s (1); tr t1 s -> e; tr t2 s p -> e");
  }

  @Override
  public @Nullable Rewrite atPlace(WorkNet net, Place place) {
    return place.tokens == 0 && place.takes == place.degree ? Rewrite.constant(place) : null;
  }
}
