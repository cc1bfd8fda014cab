package kong.oracle.search;

import java.util.SplittableRandom;
import kong.model.Net;
import kong.model.behaviour.TokenGame;

/** Forwards to a {@link TokenGame}. */
public final class Walk {
  private final TokenGame game;
  private int doubled = -1;

  public Walk(Net net, long seed) {
    game =
        new TokenGame(
            net,
            new SplittableRandom(seed),
            (p, before, after) -> doubled = doubled < 0 && after > 1 ? p : doubled);
  }

  public boolean step() {
    return game.step() >= 0;
  }

  public int doubled() {
    return doubled;
  }

  public int[] sequence() {
    return game.sequence();
  }
}
