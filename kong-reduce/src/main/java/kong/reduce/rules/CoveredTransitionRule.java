package kong.reduce.rules;

import java.util.List;
import java.util.function.Consumer;
import kong.reduce.net.Arc;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Transition;
import kong.reduce.net.Work;
import kong.reduce.net.WorkNet;
import org.eclipse.collections.impl.list.mutable.FastList;
import org.eclipse.collections.impl.map.mutable.primitive.LongObjectHashMap;

/**
 * Removes a transition when another has the same effect and needs less. Only transitions that read
 * can be covered so; each is compared with those that share its effect's hash.
 */
public final class CoveredTransitionRule implements GlobalRule {
  private final WorkNet net;

  public CoveredTransitionRule(WorkNet net) {
    this.net = net;
  }

  @Override
  public void sweep(Work work, Consumer<Rewrite> apply) {
    LongObjectHashMap<List<Transition>> byEffect = new LongObjectHashMap<>();
    List<List<Transition>> groups = new FastList<>();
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
        groups.add(new FastList<>(2));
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

  /** {@code inputs} has a 64-bit Bloom filter of each transition's inputs. */
  private static void prune(
      List<Transition> group, long[] needs, long[] inputs, Work work, Consumer<Rewrite> apply) {
    List<Transition> kept = new FastList<>();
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
