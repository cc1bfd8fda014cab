package kong.reduce.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import kong.reduce.net.Arc;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Transition;
import kong.reduce.net.Work;
import kong.reduce.net.WorkNet;
import kong.reduce.search.SequenceSearch;

/**
 * Removes a transition when a sequence of others leads from its inputs to its outputs.
 *
 * <p>No place changes (A1, A2). With more tokens around, the sequence is still firable, so it can
 * replace the transition in any run (A3).
 */
final class SequenceRule extends Rule {
  /** More work for one transition finds longer sequences, and leaves less for the others. */
  private static final int LIMIT = 400;

  /** A path of moves may be long, and is cheap to follow. */
  private static final int MOVE_LIMIT = 4000;

  SequenceRule() {
    super(
        "sequence",
        "Shortcut transition",
        Cost.SEARCH,
        /* condition= */ "A transition goes when a sequence of others leads from its inputs to its outputs.",
        /* wording= */ "{transition} leads to no new marking. Whenever it is enabled, firing {other transitions} in turn has the same effect.",
        /* example= */ "pl p (1); tr t1 p -> r; tr t2 p -> q; tr t3 q -> r");
  }

  @Override
  public int shares() {
    return 1;
  }

  @Override
  public void sweep(WorkNet net, Work work, Consumer<Rewrite> apply) {
    SequenceSearch search = new SequenceSearch(net);
    for (Transition transition : net.transitions()) {
      if (work.isSpent()) {
        return;
      }
      if (net.inFocus(transition) && othersHaveItsEffects(transition)) {
        search.begin(false);
        for (int i = 0; i < transition.degree; i++) {
          Arc arc = transition.arcs[i];
          search.add(arc.place, arc.take, arc.give);
        }
        List<Transition> sequence =
            search.find(transition, transition.isMove() ? MOVE_LIMIT : LIMIT, work);
        if (sequence != null) {
          List<Transition> pattern = new ArrayList<>(List.of(transition));
          pattern.addAll(sequence);
          apply.accept(Rewrite.redundant(pattern));
        }
      }
    }
  }

  /** Whether another transition makes each of its changes, at a place small enough to search. */
  private static boolean othersHaveItsEffects(Transition transition) {
    for (int i = 0; i < transition.degree; i++) {
      Arc arc = transition.arcs[i];
      if (arc.effect() > 0 && arc.place.gains == 1) {
        return false;
      }
      if (arc.effect() < 0 && (arc.place.losses == 1 || arc.place.degree > LIMIT)) {
        return false;
      }
    }
    return true;
  }
}
