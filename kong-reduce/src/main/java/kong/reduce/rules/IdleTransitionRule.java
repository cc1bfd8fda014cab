package kong.reduce.rules;

import java.util.List;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Transition;
import org.jspecify.annotations.Nullable;

/** Removes a transition that gives back just what it takes: it leads to no new marking. */
public final class IdleTransitionRule implements LocalRule {
  @Override
  public @Nullable Rewrite atTransition(Transition transition) {
    return transition.gains + transition.losses == 0
        ? Rewrite.redundant(List.of(transition))
        : null;
  }
}
