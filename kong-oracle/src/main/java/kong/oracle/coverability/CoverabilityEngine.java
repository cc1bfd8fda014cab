package kong.oracle.coverability;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import kong.model.Marking;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.oracle.core.Engine;
import kong.oracle.core.Engine.Gives;
import kong.oracle.core.SharedRelation;
import kong.oracle.explorer.InputIndex;
import kong.oracle.schedule.TaskContext;

/**
 * Decides nets that are not safe, unbounded ones too: two places are concurrent exactly when a
 * token in each can be covered.
 *
 * <p>Thousands of tokens seldom do more than a few, so {@link KarpMiller} runs under growing caps:
 * rounding down for 1s, rounding up for 0s, until the two meet or nothing is rounded.
 */
public final class CoverabilityEngine {
  public static final Engine ENGINE =
      Engine.single("coverability", Gives.BOTH, CoverabilityEngine::search)
          .onlyIf(shared -> !shared.isSafe());

  /** More weight before a second token is seen decides unsafe nets sooner, safe ones later. */
  private static final double MAYBE_SAFE_FACTOR = 0.05;

  /** A tree costs the square of its size, so it would take days to fill the heap. */
  private static final long MOST_NANOS = 120_000_000_000L;

  private static final long[] CAPS = {2, 4, 16, 256, 1 << 16, KarpMiller.OMEGA - 1};

  private CoverabilityEngine() {}

  private static void search(SharedRelation shared, TaskContext context) {
    if (shared.isSafe()) {
      return;
    }
    BooleanSupplier proceed =
        () -> {
          context.weigh(Bits.isEmpty(shared.twiceSure()) ? MAYBE_SAFE_FACTOR : 1);
          return context.proceed() && context.nanos() < MOST_NANOS && !shared.isSafe();
        };
    InputIndex index = new InputIndex(shared.net());
    for (long cap : CAPS) {
      KarpMiller below = new KarpMiller(shared.net(), index, cap, false);
      if (!below.run(shared.heap(), proceed, shared::addMarking)) {
        return;
      }
      if (!below.rounded()) {
        shared.exhausted();
        return;
      }
      if (!refute(shared, new KarpMiller(shared.net(), index, cap, true), proceed)) {
        return;
      }
    }
  }

  /** Refutes what no marking of a search that rounds up shows. Answers whether it ended. */
  private static boolean refute(SharedRelation shared, KarpMiller above, BooleanSupplier proceed) {
    int places = shared.net().placeCount();
    if (!shared.heap().reserve(BitMatrix.bytes(places))) {
      return false;
    }
    try {
      BitMatrix pairs = BitMatrix.empty(places);
      long[] twice = Bits.empty(places);
      Consumer<Marking> gather =
          marking -> {
            pairs.setPairs(marking.support());
            Bits.or(twice, marking.atLeast(2));
          };
      boolean ended = above.run(shared.heap(), proceed, gather);
      if (ended) {
        shared.restrict(pairs, twice);
      }
      return ended;
    } finally {
      shared.heap().release(BitMatrix.bytes(places));
    }
  }
}
