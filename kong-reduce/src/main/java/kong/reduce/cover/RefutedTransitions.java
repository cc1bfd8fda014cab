package kong.reduce.cover;

import java.util.function.Predicate;
import kong.model.Arcs;

/**
 * Removes a transition whose inputs, or whose outputs, are known never to be covered. It never
 * fires, so all runs are kept. What was known stays true under the other rules, which never add to
 * what can be covered.
 */
record RefutedTransitions(Predicate<Arcs> mayBeCovered) implements CoverRule {
  @Override
  public boolean apply(CoverNet net, long[] wanted) {
    boolean matched = false;
    for (int t = 0; t < net.transitionLimit(); t++) {
      if (net.has(t) && !(mayBeCovered.test(net.pre(t)) && mayBeCovered.test(net.post(t)))) {
        net.removeTransition(t);
        matched = true;
      }
    }
    return matched;
  }
}
