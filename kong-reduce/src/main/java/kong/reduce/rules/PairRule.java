package kong.reduce.rules;

import java.util.List;
import java.util.function.Consumer;
import kong.model.behaviour.PairInvariant;
import kong.model.bits.Bits;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Transition;
import kong.reduce.net.Work;
import kong.reduce.net.WorkNet;

/**
 * Removes the transitions whose inputs are never marked together, and may prove the net safe. It is
 * quadratic in the places, so it is tried only when the work allows.
 *
 * <p>No place changes (A1, A2). The {@link PairInvariant} has the pairs of every reachable marking,
 * so a transition whose inputs are not pairwise in it never fires (A3).
 */
final class PairRule extends Rule {
  PairRule() {
    super(
        "pairs",
        "Exclusive inputs",
        Cost.GLOBAL,
        /* condition= */ "A transition goes when no firing can lead to its inputs being marked together.",
        /* wording= */ "The initial marking lacks some of what {transition} needs in {places}, and no firing can lead to a marking with all of it.",
        /* example= */ "pl s (1); tr t1 s -> p; tr t2 s -> q; tr t3 p q -> e");
  }

  @Override
  public int shares() {
    return 6;
  }

  @Override
  public void sweep(WorkNet net, Work work, Consumer<Rewrite> apply) {
    long places = net.places().size();
    if (places * places / 4 + net.size() * Bits.words((int) places) > work.left()) {
      return;
    }
    PairInvariant invariant = new PairInvariant(net.toNet(), net.isSafe());
    if (invariant.close(work::spend)) {
      if (Bits.isEmpty(invariant.twice())) {
        net.provedSafe();
      }
      List<Transition> transitions = net.transitions();
      for (int t = 0; t < transitions.size(); t++) {
        if (!invariant.mayFire(t)) {
          apply.accept(Rewrite.dead(List.of(transitions.get(t)), transitions.get(t).inputs()));
        }
      }
    }
  }
}
