package kong.reduce.rules;

import java.util.List;
import java.util.function.Consumer;
import kong.reduce.net.Arc;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Transition;
import kong.reduce.net.Work;
import kong.reduce.net.WorkNet;
import kong.reduce.search.SequenceSearch;
import org.eclipse.collections.impl.list.mutable.FastList;

/**
 * Removes a transition when a sequence of others leads from its inputs to its outputs. With more
 * tokens around, the sequence is still firable, so it can replace the transition in any run.
 */
public final class SequenceRule implements GlobalRule {
  private static final int LIMIT = 400;

  /** A path of moves may be long, and is cheap to follow. */
  private static final int MOVE_LIMIT = 4000;

  private final WorkNet net;

  public SequenceRule(WorkNet net) {
    this.net = net;
  }

  @Override
  public void sweep(Work work, Consumer<Rewrite> apply) {
    SequenceSearch search = new SequenceSearch(net);
    for (Transition transition : net.transitions()) {
      if (work.isSpent()) {
        return;
      }
      if (net.inFocus(transition) && hasRivals(transition)) {
        search.begin(false);
        for (int i = 0; i < transition.degree; i++) {
          Arc arc = transition.arcs[i];
          search.add(arc.place, arc.take, arc.give);
        }
        List<Transition> sequence =
            search.find(transition, transition.isMove() ? MOVE_LIMIT : LIMIT, work);
        if (sequence != null) {
          List<Transition> pattern = new FastList<>(List.of(transition));
          pattern.addAll(sequence);
          apply.accept(Rewrite.redundant(pattern));
        }
      }
    }
  }

  /** Whether each change it makes is also made by another, at a place small enough to search. */
  private static boolean hasRivals(Transition transition) {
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
