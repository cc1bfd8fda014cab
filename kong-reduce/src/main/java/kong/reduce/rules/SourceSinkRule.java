package kong.reduce.rules;

import java.util.List;
import kong.model.Equation;
import kong.reduce.net.Arc;
import kong.reduce.net.Place;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Transition;
import org.jspecify.annotations.Nullable;

/**
 * Removes a place whose only transition takes one token from it and does nothing else: {@code p <=
 * m0(p)}. It can hold any such count, whatever the rest of the net does.
 */
public final class SourceSinkRule implements LocalRule {
  @Override
  public @Nullable Rewrite atPlace(Place place) {
    return place.degree == 1 ? match(place.arcs[0]) : null;
  }

  @Override
  public @Nullable Rewrite atTransition(Transition transition) {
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
