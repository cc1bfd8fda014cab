package kong.pipeline;

import java.time.Duration;
import java.util.function.DoubleConsumer;
import kong.oracle.core.OracleOptions;

/**
 * One of a series of rounds in which several methods take turns. Nobody knows which method will
 * succeed, or when, so the turns start short and each round is four times as long as the last. The
 * time lost in earlier rounds is then a fraction of that of the round that succeeds.
 *
 * @param number counts from 0
 */
public record Round(int number) {
  public static final Round FIRST = new Round(0);

  /** A longer first turn settles more nets without a restart, and delays the other methods. */
  private static final Duration FIRST_TURN = Duration.ofMillis(300);

  public Round next() {
    return new Round(number + 1);
  }

  /** How many times as long as the first this round is. It stops growing at a few days a turn. */
  public int scale() {
    return 1 << (2 * Math.min(number, 10));
  }

  /** The length of one turn. */
  public Duration turn() {
    return FIRST_TURN.multipliedBy(scale());
  }

  /** The options with a seed of this round's own, so that random runs do not repeat themselves. */
  public OracleOptions reseed(OracleOptions options, DoubleConsumer progress) {
    long seed = options.seed() + ((long) number << 40);
    return new OracleOptions(options.threads(), seed, options.engines(), options.depth(), progress);
  }
}
