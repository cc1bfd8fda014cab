package kong.reduce.rules;

import kong.reduce.net.Place;
import kong.reduce.net.Rewrite;
import kong.reduce.net.WorkNet;
import org.jspecify.annotations.Nullable;

/**
 * Removes a marked place that no transition changes: {@code p = m0(p)}.
 *
 * <p>The equation holds at first (A2) and after every firing (A1). A transition that reads more
 * tokens than that never fires, and is removed too. The place never disables any other, so the runs
 * stay the same (A3).
 */
final class ConstantPlaceRule extends Rule {
  ConstantPlaceRule() {
    super(
        "constant-place",
        "Constant place",
        Cost.LOCAL,
        /* condition= */ "A marked place that no transition changes goes, with any transition that needs more than it holds.",
        /* wording= */ "{place} starts with {tokens}, and no transition changes that. Needing more, {transitions} can never fire.",
        /* example= */ "pl s (1); pl p (1); tr t1 s p -> e p");
  }

  @Override
  public @Nullable Rewrite atPlace(WorkNet net, Place place) {
    return place.tokens > 0 && place.gains + place.losses == 0 ? Rewrite.constant(place) : null;
  }
}
