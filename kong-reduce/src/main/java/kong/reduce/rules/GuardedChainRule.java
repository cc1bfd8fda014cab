package kong.reduce.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import kong.reduce.net.Arc;
import kong.reduce.net.Place;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Transition;
import kong.reduce.net.Work;
import kong.reduce.net.WorkNet;
import org.jspecify.annotations.Nullable;

/**
 * Merges the two ends of moves that also read other places: {@code a = q + p}.
 *
 * <p>The new place is the sum of the two (A1, A2). Let {@code q} start empty and get tokens only by
 * such moves from {@code p}, and let one of them be enabled whenever a token has just come to
 * {@code p}, or lies there at first. These moves change nothing else, so in any run each can be
 * left out, or put in right after its token came. Hence each token can be in either place, as in a
 * chain (A3).
 */
final class GuardedChainRule extends Rule {
  GuardedChainRule() {
    super(
        "guarded-chain",
        "Guarded chain",
        Cost.SEARCH,
        /* condition= */ "A chain whose move also reads other places merges, if these are marked whenever a token comes.",
        /* wording= */ "{place} starts empty and gets tokens only by {transitions}, which can move each from {other places} as soon as it comes. So their tokens can be split between them in any way.",
        /* example= */ "pl s (1); pl g (1); tr t1 s g -> p g; tr t2 p g -> q g; tr t3 g -> h");
  }

  @Override
  public void sweep(WorkNet net, Work work, Consumer<Rewrite> apply) {
    for (Place target : net.places()) {
      if (!target.removed && target.tokens == 0 && !work.isSpent() && net.inFocus(target)) {
        Rewrite rewrite = match(target, work);
        if (rewrite != null) {
          apply.accept(rewrite);
        }
      }
    }
  }

  private static @Nullable Rewrite match(Place target, Work work) {
    Place source = null;
    List<Transition> moves = new ArrayList<>();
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

  /** Returns the source of a transition that is a move but for its reads, or else null. */
  private static @Nullable Place sourceOf(Transition transition) {
    for (int i = 0; transition.gains == 1 && transition.losses == 1 && i < transition.degree; i++) {
      if (transition.arcs[i].take == 1 && transition.arcs[i].give == 0) {
        return transition.arcs[i].place;
      }
    }
    return null;
  }

  /**
   * Whether the outputs of {@code producer}, or the initial marking if it is null, enable a move.
   */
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
