package kong.reduce.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import kong.reduce.net.Arc;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Transition;
import kong.reduce.net.Work;
import kong.reduce.net.WorkNet;
import org.eclipse.collections.impl.map.mutable.primitive.LongObjectHashMap;

/**
 * Removes a transition when another has the same effect and needs less. Only a transition that
 * reads a place can be covered so; it is compared with those whose effect has the same hash.
 *
 * <p>No place changes (A1, A2), and the other transition can replace it in any run (A3).
 */
final class CoveredTransitionRule extends Rule {
  CoveredTransitionRule() {
    super(
        "covered-transition",
        "Covered transition",
        Cost.PASS,
        /* condition= */ "A transition goes when another has the same effect and needs less.",
        /* wording= */ "{other transitions} has the same effect as {transition}, and is enabled whenever that is.",
        /* example= */ "pl p (1); pl r (1); tr t1 p r -> q r; tr t2 p -> q");
  }

  @Override
  public void sweep(WorkNet net, Work work, Consumer<Rewrite> apply) {
    LongObjectHashMap<List<Transition>> byEffect = new LongObjectHashMap<>();
    List<List<Transition>> groups = new ArrayList<>();
    long[] needs = new long[net.transitionIndices()];
    long[] inputs = new long[needs.length];
    for (Transition transition : net.transitions()) {
      boolean reads = false;
      for (int i = 0; i < transition.degree; i++) {
        Arc arc = transition.arcs[i];
        needs[transition.index] += arc.take;
        inputs[transition.index] |= arc.take > 0 ? 1L << arc.place.key : 0;
        reads |= arc.take > 0 && arc.give > 0;
      }
      if (reads && !byEffect.containsKey(transition.effectHash)) {
        groups.add(new ArrayList<>(2));
        byEffect.put(transition.effectHash, groups.get(groups.size() - 1));
      }
    }
    for (Transition transition : net.transitions()) {
      List<Transition> group = byEffect.get(transition.effectHash);
      if (group != null) {
        group.add(transition);
      }
    }
    for (List<Transition> group : groups) {
      if (group.size() > 1 && !work.isSpent()) {
        group.sort((t, u) -> Long.compare(needs[t.index], needs[u.index]));
        prune(group, needs, inputs, work, apply);
      }
    }
  }

  /**
   * The group is sorted by {@code needs}. {@code inputs} has a Bloom filter of each one's inputs.
   */
  private static void prune(
      List<Transition> group, long[] needs, long[] inputs, Work work, Consumer<Rewrite> apply) {
    List<Transition> kept = new ArrayList<>();
    for (Transition transition : group) {
      int i = 0;
      for (; i < kept.size() && needs[kept.get(i).index] < needs[transition.index]; i++) {
        Transition other = kept.get(i);
        if ((inputs[other.index] & ~inputs[transition.index]) == 0
            && other.standsInFor(transition)) {
          apply.accept(Rewrite.redundant(List.of(transition, other)));
          break;
        }
      }
      if (!work.spend(i / 4)) {
        return;
      }
      if (!transition.removed) {
        kept.add(transition);
      }
    }
  }
}
