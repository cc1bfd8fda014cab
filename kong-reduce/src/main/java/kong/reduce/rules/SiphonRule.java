package kong.reduce.rules;

import java.util.List;
import java.util.function.Consumer;
import kong.reduce.net.Arc;
import kong.reduce.net.Place;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Transition;
import kong.reduce.net.Work;
import kong.reduce.net.WorkNet;
import org.eclipse.collections.impl.list.mutable.FastList;

/**
 * Removes the transitions that wait for an unmarked siphon, or for more tokens than a place can
 * get.
 *
 * <p>Suppose that a place has tokens without end once some transition that may fire adds to it, and
 * until then keeps its initial ones. The transitions that may fire are a least fixpoint, found in
 * one pass, and include all that really do.
 */
public final class SiphonRule implements GlobalRule {
  private final WorkNet net;

  public SiphonRule(WorkNet net) {
    this.net = net;
  }

  @Override
  public void sweep(Work work, Consumer<Rewrite> apply) {
    long[] tokens = new long[net.placeIndices()];
    for (Place place : net.places()) {
      tokens[place.index] = place.tokens;
    }
    boolean[] fed = new boolean[tokens.length];
    int[] lacking = lacking(net, tokens, fed);
    List<Transition> dead = new FastList<>();
    for (Transition transition : net.transitions()) {
      if (lacking[transition.index] > 0) {
        dead.add(transition);
      }
    }
    if (!dead.isEmpty()) {
      List<Place> starved = new FastList<>();
      for (Place place : net.places()) {
        if (!fed[place.index] && !ConstantPlaceRule.blockedBy(place).isEmpty()) {
          starved.add(place);
        }
      }
      apply.accept(Rewrite.dead(dead, starved));
    }
  }

  /**
   * For each transition, how many inputs can never serve it, starting from {@code tokens}. Sets
   * {@code fed} for the places that may gain tokens.
   */
  public static int[] lacking(WorkNet net, long[] tokens, boolean[] fed) {
    int[] lacking = new int[net.transitionIndices()];
    List<Transition> firable = new FastList<>();
    for (Transition transition : net.transitions()) {
      for (int i = 0; i < transition.degree; i++) {
        Arc arc = transition.arcs[i];
        lacking[transition.index] += arc.take > tokens[arc.place.index] ? 1 : 0;
      }
      if (lacking[transition.index] == 0) {
        firable.add(transition);
      }
    }
    for (int next = 0; next < firable.size(); next++) {
      Transition transition = firable.get(next);
      for (int i = 0; i < transition.degree; i++) {
        Place place = transition.arcs[i].place;
        if (transition.arcs[i].effect() > 0 && !fed[place.index]) {
          fed[place.index] = true;
          for (int j = 0; j < place.degree; j++) {
            Arc arc = place.arcs[j];
            if (arc.take > tokens[place.index] && --lacking[arc.transition.index] == 0) {
              firable.add(arc.transition);
            }
          }
        }
      }
    }
    return lacking;
  }
}
