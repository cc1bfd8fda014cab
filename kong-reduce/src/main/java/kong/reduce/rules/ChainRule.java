package kong.reduce.rules;

import java.util.List;
import kong.reduce.net.Place;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Transition;
import kong.reduce.net.WorkNet;
import org.jspecify.annotations.Nullable;

/**
 * Merges the two ends of a move from {@code p} to {@code q}, when {@code q} starts empty and has no
 * other producer: {@code a = q + p}.
 *
 * <p>The new place is the sum of the two (A1, A2). Each token in {@code q} came by the move, which
 * could have waited until the token was needed. So the tokens of both places can all be in {@code
 * p}, and from there be split in any way (A3).
 */
final class ChainRule extends Rule {
  ChainRule() {
    super(
        "chain",
        "Chain agglomeration",
        Cost.LOCAL,
        /* condition= */ "When an empty place gets its tokens only by a move from another, the two merge.",
        /* wording= */ "{place} starts empty and gets tokens only by {transition}, which moves them from {other places} at any time. So their tokens can be split between them in any way.",
        /* example= */ "pl s (1); pl r (1); tr t1 s r -> p; tr t2 p -> q; tr t3 q -> s r");
  }

  @Override
  public @Nullable Rewrite atPlace(WorkNet net, Place place) {
    return place.gives == 1 ? atTransition(net, net.transition(place.producerXor)) : null;
  }

  @Override
  public @Nullable Rewrite atTransition(WorkNet net, Transition move) {
    return move.isMove() && move.target().gives == 1 && move.target().tokens == 0
        ? Rewrite.agglomerate(List.of(move.target(), move.source()), List.of(move))
        : null;
  }
}
