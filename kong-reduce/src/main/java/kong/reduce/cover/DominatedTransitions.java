package kong.reduce.cover;

import kong.model.Arcs;

/**
 * Removes a transition t if another needs no more tokens and leaves at least as many in every
 * place. A run can fire that one instead, and go on from a marking that is no smaller. A transition
 * that feeds no place is dominated by firing nothing.
 */
final class DominatedTransitions implements CoverRule {
  /** Comparing with more transitions finds more that dominate, in quadratic time. */
  private static final int MOST_RIVALS = 64;

  @Override
  public boolean apply(CoverNet net, long[] wanted) {
    boolean matched = false;
    for (int t = 0; t < net.transitionLimit(); t++) {
      if (net.has(t) && isDominated(net, t)) {
        net.removeTransition(t);
        matched = true;
      }
    }
    return matched;
  }

  /** A rival must feed each place that t feeds, so the one with the fewest producers is tried. */
  private static boolean isDominated(CoverNet net, int t) {
    int fed = -1;
    for (int p : net.post(t).nodes()) {
      if (net.feeds(t, p) && (fed < 0 || net.producerBound(p) < net.producerBound(fed))) {
        fed = p;
      }
    }
    if (fed >= 0 && net.producerBound(fed) <= MOST_RIVALS) {
      for (int rival : net.producers(fed)) {
        if (rival != t && dominates(net, rival, t)) {
          return true;
        }
      }
    }
    return fed < 0;
  }

  private static boolean dominates(CoverNet net, int rival, int t) {
    Arcs needs = net.pre(rival);
    for (int i = 0; i < needs.size(); i++) {
      int p = needs.node(i);
      if (needs.weight(i) > net.pre(t).weightOf(p) || effect(net, rival, p) < effect(net, t, p)) {
        return false;
      }
    }
    for (int p : net.post(t).nodes()) {
      if (effect(net, rival, p) < effect(net, t, p)) {
        return false;
      }
    }
    return true;
  }

  private static long effect(CoverNet net, int t, int p) {
    return net.post(t).weightOf(p) - net.pre(t).weightOf(p);
  }
}
