package kong.reduce.rules;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import kong.model.Units;
import kong.reduce.net.Place;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Transition;
import kong.reduce.net.Work;
import kong.reduce.net.WorkNet;

/**
 * In a net known to be safe, removes a transition that needs two tokens in a place, or tokens in
 * two declared units that are not disjoint.
 *
 * <p>A merged place answers for any of its parts, since its token can be in each. Outputs are not
 * looked at: so the first marking that belies a false declaration stays reachable, and can be
 * found.
 */
public final class SafeNetRule implements GlobalRule {
  private final WorkNet net;
  private final int[] rank;

  public SafeNetRule(WorkNet net) {
    this.net = net;
    Units units = net.units();
    int[] preorder = units == null ? new int[0] : units.preorder();
    rank = new int[preorder.length];
    for (int i = 0; i < preorder.length; i++) {
      rank[preorder[i]] = i;
    }
  }

  @Override
  public void sweep(Work work, Consumer<Rewrite> apply) {
    if (net.isSafe()) {
      for (Transition transition : net.transitions()) {
        List<Place> clash = clash(transition);
        if (!clash.isEmpty()) {
          apply.accept(Rewrite.dead(List.of(transition), clash));
        }
      }
    }
  }

  private List<Place> clash(Transition transition) {
    for (int i = 0; i < transition.degree; i++) {
      if (transition.arcs[i].take > 1) {
        return List.of(transition.arcs[i].place);
      }
    }
    Units units = net.units();
    if (units == null || transition.takes < 2) {
      return List.of();
    }
    // In preorder, a unit that contains a later one contains the very next.
    long[] inputs = new long[transition.takes];
    int size = 0;
    for (int i = 0; i < transition.degree; i++) {
      if (transition.arcs[i].take > 0) {
        inputs[size++] = (long) rank[transition.arcs[i].place.unit] << 32 | i;
      }
    }
    Arrays.sort(inputs);
    for (int i = 1; i < size; i++) {
      Place outer = transition.arcs[(int) inputs[i - 1]].place;
      Place inner = transition.arcs[(int) inputs[i]].place;
      if (units.contains(outer.unit, inner.unit)) {
        return List.of(outer, inner);
      }
    }
    return List.of();
  }
}
