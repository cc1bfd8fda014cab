package kong.reduce.rules;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import kong.model.Net;
import kong.model.Units;
import kong.reduce.net.Place;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Transition;
import kong.reduce.net.Work;
import kong.reduce.net.WorkNet;
import org.jspecify.annotations.Nullable;

/**
 * In a net known to be safe, removes a transition that needs two tokens in a place, or tokens in
 * two declared units that are not disjoint.
 *
 * <p>No place changes (A1, A2), and the transition never fires (A3). A merged place stands for any
 * of its parts, since its token can be in each. The rule ignores outputs, so the first marking that
 * contradicts a false declaration stays reachable, and can be found.
 */
final class SafeNetRule extends Rule {
  /** The position of each declared unit in the preorder of their tree. */
  private int[] rank = {};

  SafeNetRule() {
    super(
        "safe-net",
        "Safe net",
        Cost.PASS,
        /* condition= */ "In a net declared or proved safe, a transition goes if it needs two tokens in one place, or in declared units that are not disjoint.",
        /* wording= */ "{transition} needs more than one token in {places}, and this safe net never has more than one there. The declared units keep {place} apart from {other places}.",
        /* example= */ "pl p (1); tr t1 p -> q; tr t2 p q -> e");
  }

  /** The example declares that its places form one unit. */
  @Override
  public Net example() {
    return super.example()
        .withUnits(new Units(new String[] {"u0"}, new int[] {-1}, new int[3], true));
  }

  @Override
  public void sweep(WorkNet net, Work work, Consumer<Rewrite> apply) {
    Units units = net.units();
    if (units != null && rank.length == 0) {
      rank = new int[units.count()];
      int position = 0;
      for (int unit : units.preorder()) {
        rank[unit] = position++;
      }
    }
    if (net.isSafe()) {
      for (Transition transition : net.transitions()) {
        List<Place> clash = clash(transition, units);
        if (!clash.isEmpty()) {
          apply.accept(Rewrite.dead(List.of(transition), clash));
        }
      }
    }
  }

  /** Returns inputs that cannot hold all that the transition needs, or no place. */
  private List<Place> clash(Transition transition, @Nullable Units units) {
    for (int i = 0; i < transition.degree; i++) {
      if (transition.arcs[i].take > 1) {
        return List.of(transition.arcs[i].place);
      }
    }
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
