package kong.oracle.coverability;

import java.util.function.BooleanSupplier;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.oracle.core.Engine;
import kong.oracle.core.Engine.Gives;
import kong.oracle.core.SharedRelation;
import kong.oracle.explorer.Expander;
import kong.oracle.explorer.InputIndex;
import kong.oracle.explorer.KarpMiller;
import kong.oracle.schedule.TaskContext;

/**
 * Decides nets that are not safe, unbounded ones too: two places are concurrent exactly when a
 * token in each can be covered.
 *
 * <p>Thousands of tokens seldom do more than a few, so {@link KarpMiller} runs under growing caps:
 * rounding down for 1s, rounding up for 0s, until the two meet or nothing is rounded.
 */
public final class CoverabilityEngine {
  /** Its claim on the cores while the net may yet be safe. */
  private static final double DOZING = 0.05;

  /** A tree costs the square of its size, so it would take days to fill the heap. */
  private static final long MOST_NANOS = 120_000_000_000L;

  private static final long[] CAPS = {2, 4, 16, 256, 1 << 16, KarpMiller.OMEGA - 1};

  public static final Engine ENGINE =
      Engine.single("coverability", Gives.BOTH, CoverabilityEngine::search)
          .onlyIf(board -> !board.isSafe());

  private CoverabilityEngine() {}

  private static void search(SharedRelation board, TaskContext turn) {
    if (board.isSafe()) {
      return;
    }
    BooleanSupplier proceed =
        () -> turn.proceed() && turn.nanos() < MOST_NANOS && goesOn(board, turn);
    InputIndex index = new InputIndex(board.net());
    for (long cap : CAPS) {
      KarpMiller below = new KarpMiller(board.net(), index, cap, false);
      if (!below.run(board.heap(), proceed, tokens -> Expander.report(board, tokens))) {
        return;
      }
      if (!below.rounded()) {
        board.exhausted();
        return;
      }
      if (!refute(board, new KarpMiller(board.net(), index, cap, true), proceed)) {
        return;
      }
    }
  }

  private static boolean goesOn(SharedRelation board, TaskContext turn) {
    turn.weigh(Bits.isEmpty(board.twiceSure()) ? DOZING : 1);
    return !board.isSafe();
  }

  /** Refutes what no marking of an upward search shows. Answers whether that search ended. */
  private static boolean refute(SharedRelation board, KarpMiller above, BooleanSupplier proceed) {
    int places = board.net().placeCount();
    if (!board.heap().reserve(BitMatrix.bytes(places))) {
      return false;
    }
    try {
      BitMatrix pairs = BitMatrix.empty(places);
      long[] twice = Bits.empty(places);
      if (!above.run(board.heap(), proceed, tokens -> gather(tokens, pairs, twice))) {
        return false;
      }
      board.restrict(pairs, twice);
      return true;
    } finally {
      board.heap().release(BitMatrix.bytes(places));
    }
  }

  private static void gather(long[] tokens, BitMatrix pairs, long[] twice) {
    long[] marked = KarpMiller.support(tokens);
    for (int p : Bits.toArray(marked)) {
      Bits.or(pairs.row(p), marked);
      if (tokens[p] > 1) {
        Bits.set(twice, p);
      }
    }
  }
}
