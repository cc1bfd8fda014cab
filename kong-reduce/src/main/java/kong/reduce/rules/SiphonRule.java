package kong.reduce.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import kong.model.behaviour.Siphons;
import kong.reduce.net.Arc;
import kong.reduce.net.Place;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Transition;
import kong.reduce.net.Work;
import kong.reduce.net.WorkNet;

/**
 * Removes the transitions that wait for an unmarked siphon, or for more tokens than a place can
 * get.
 *
 * <p>No place changes (A1, A2). Suppose that a place has tokens without end once some transition
 * that may fire adds to it, and until then keeps its initial ones. The transitions that may fire
 * are a least fixpoint, found in one pass. They include all that really fire, so no run is lost
 * (A3). It is the fixpoint of {@link Siphons#firable}, computed without a copy of the net.
 */
final class SiphonRule extends Rule {
  SiphonRule() {
    super(
        "siphon",
        "Unmarked siphon",
        Cost.PASS,
        /* condition= */ "Transitions that wait for tokens which only they can bring go.",
        /* wording= */ "At the start there are too few tokens in {places}, and no transition that can fire adds one. So {transitions} can never fire.",
        /* example= */ "pl s (1); tr t1 s -> e; tr t2 s p -> q; tr t3 q -> p");
  }

  @Override
  public void sweep(WorkNet net, Work work, Consumer<Rewrite> apply) {
    // A transition may fire once it lacks no input.
    int[] lacking = new int[net.transitionIndices()];
    List<Transition> firable = new ArrayList<>();
    for (Transition transition : net.transitions()) {
      for (int i = 0; i < transition.degree; i++) {
        lacking[transition.index] +=
            transition.arcs[i].take > transition.arcs[i].place.tokens ? 1 : 0;
      }
      if (lacking[transition.index] == 0) {
        firable.add(transition);
      }
    }
    boolean[] fed = new boolean[net.placeIndices()];
    for (int next = 0; next < firable.size(); next++) {
      Transition transition = firable.get(next);
      for (int i = 0; i < transition.degree; i++) {
        Place place = transition.arcs[i].place;
        if (transition.arcs[i].effect() > 0 && !fed[place.index]) {
          fed[place.index] = true;
          for (int j = 0; j < place.degree; j++) {
            Arc arc = place.arcs[j];
            if (arc.take > place.tokens && --lacking[arc.transition.index] == 0) {
              firable.add(arc.transition);
            }
          }
        }
      }
    }
    if (firable.size() < net.transitions().size()) {
      List<Transition> dead = net.transitions().stream().filter(t -> lacking[t.index] > 0).toList();
      List<Place> siphon =
          net.places().stream().filter(p -> !fed[p.index] && !p.blocked().isEmpty()).toList();
      apply.accept(Rewrite.dead(dead, siphon));
    }
  }
}
