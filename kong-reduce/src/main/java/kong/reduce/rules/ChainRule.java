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
 * <p>Each token in {@code q} came by the move, which could have waited until the token was needed.
 * So the tokens of both places can all be in {@code p}, and from there be split in any way.
 */
public final class ChainRule implements LocalRule {
  private final WorkNet net;

  public ChainRule(WorkNet net) {
    this.net = net;
  }

  @Override
  public @Nullable Rewrite atPlace(Place place) {
    return place.gives == 1 ? atTransition(net.transition(place.producerXor)) : null;
  }

  @Override
  public @Nullable Rewrite atTransition(Transition move) {
    return move.isMove() && move.target().gives == 1 && move.target().tokens == 0
        ? Rewrite.agglomerate(List.of(move.target(), move.source()), List.of(move))
        : null;
  }
}
