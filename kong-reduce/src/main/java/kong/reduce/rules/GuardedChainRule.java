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
import org.jspecify.annotations.Nullable;

/**
 * Merges the two ends of moves that also read other places: {@code a = q + p}.
 *
 * <p>Let {@code q} start empty and get tokens only by such moves from {@code p}, and let one of
 * them be enabled whenever a token has just come to {@code p}, or lies there at first. These moves
 * change nothing else, so in any run each can be left out, or put in right after its token came.
 * Hence each token can be in either place, as in a chain.
 */
public final class GuardedChainRule implements GlobalRule {
  private final WorkNet net;

  public GuardedChainRule(WorkNet net) {
    this.net = net;
  }

  @Override
  public void sweep(Work work, Consumer<Rewrite> apply) {
    for (Place target : net.places()) {
      if (!target.removed && target.tokens == 0 && net.inFocus(target) && !work.isSpent()) {
        Rewrite rewrite = match(target, work);
        if (rewrite != null) {
          apply.accept(rewrite);
        }
      }
    }
  }

  private static @Nullable Rewrite match(Place target, Work work) {
    Place source = null;
    List<Transition> moves = new FastList<>();
    for (int i = 0; i < target.degree; i++) {
      Arc arc = target.arcs[i];
      if (arc.give > 0) {
        Place from = arc.give == 1 && arc.take == 0 ? sourceOf(arc.transition) : null;
        if (from == null || (source != null && from != source)) {
          return null;
        }
        source = from;
        moves.add(arc.transition);
      }
    }
    if (source == null || (source.tokens > 0 && !oneIsEnabled(moves, null, work))) {
      return null;
    }
    for (int i = 0; i < source.degree; i++) {
      Arc arc = source.arcs[i];
      if (!work.spend(1) || (arc.give > 0 && !oneIsEnabled(moves, arc.transition, work))) {
        return null;
      }
    }
    return Rewrite.agglomerate(List.of(target, source), moves);
  }

  /** The one place that a transition with one gain takes one token from, without reading it. */
  private static @Nullable Place sourceOf(Transition transition) {
    for (int i = 0; transition.gains == 1 && transition.losses == 1 && i < transition.degree; i++) {
      if (transition.arcs[i].take == 1 && transition.arcs[i].give == 0) {
        return transition.arcs[i].place;
      }
    }
    return null;
  }

  /** By the outputs of {@code producer} alone, or by the initial marking if that is null. */
  private static boolean oneIsEnabled(
      List<Transition> moves, @Nullable Transition producer, Work work) {
    for (Transition move : moves) {
      boolean enabled = work.spend(move.degree);
      for (int i = 0; enabled && i < move.degree; i++) {
        Place place = move.arcs[i].place;
        enabled = move.arcs[i].take <= (producer == null ? place.tokens : place.givenBy(producer));
      }
      if (enabled) {
        return true;
      }
    }
    return false;
  }
}
