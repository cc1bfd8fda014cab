package kong.reduce.rules;

import java.util.List;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Transition;
import kong.reduce.net.WorkNet;
import org.jspecify.annotations.Nullable;

/**
 * Removes a transition that gives back just what it takes. No place changes (A1, A2), and a run
 * reaches the same markings without its firings (A3).
 */
final class IdleTransitionRule extends Rule {
  IdleTransitionRule() {
    super(
        "idle-transition",
        "Idle transition",
        Cost.LOCAL,
        /* condition= */ "A transition that gives back just what it takes goes.",
        /* wording= */ "{transition} gives back just what it takes, so it leads to no new marking.",
        /* example= */ "pl p (1); tr t1 p -> p; tr t2 p -> q");
  }

  @Override
  public @Nullable Rewrite atTransition(WorkNet net, Transition transition) {
    return transition.gains + transition.losses == 0
        ? Rewrite.redundant(List.of(transition))
        : null;
  }
}
