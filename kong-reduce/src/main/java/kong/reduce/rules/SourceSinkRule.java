package kong.reduce.rules;

import java.util.List;
import kong.model.Equation;
import kong.reduce.net.Arc;
import kong.reduce.net.Place;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Transition;
import kong.reduce.net.WorkNet;
import org.jspecify.annotations.Nullable;

/**
 * Removes a place whose only transition takes one token from it and does nothing else: {@code p <=
 * m0(p)}.
 *
 * <p>The bound holds at first (A2), and the place only loses tokens (A1). It can get to any such
 * count, whatever the rest of the net does (A3).
 */
final class SourceSinkRule extends Rule {
  SourceSinkRule() {
    super(
        "source-sink",
        "Source and sink",
        Cost.LOCAL,
        /* condition= */ "A place whose only transition takes one token from it, and does nothing else, goes with that transition.",
        /* wording= */ "{place} starts with {tokens}, and only {transition} touches it, taking one at any time. So it can hold any count up to that.",
        /* example= */ "pl p (3); tr t1 p ->");
  }

  @Override
  public @Nullable Rewrite atPlace(WorkNet net, Place place) {
    return place.degree == 1 ? match(place.arcs[0]) : null;
  }

  @Override
  public @Nullable Rewrite atTransition(WorkNet net, Transition transition) {
    return transition.degree == 1 ? match(transition.arcs[0]) : null;
  }

  private static @Nullable Rewrite match(Arc arc) {
    boolean alone = arc.place.degree == 1 && arc.transition.degree == 1;
    if (!alone || arc.take != 1 || arc.give != 0 || arc.place.tokens == 0) {
      return null;
    }
    List<Transition> sink = List.of(arc.transition);
    return new Rewrite(
        Equation.Kind.AT_MOST, List.of(arc.place), arc.place.tokens, sink, List.of(), sink);
  }
}
