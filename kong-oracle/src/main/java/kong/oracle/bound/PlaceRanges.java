package kong.oracle.bound;

import static kong.oracle.counting.CountingGame.OMEGA;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLongArray;
import kong.model.Arcs;
import kong.model.Marking;
import kong.oracle.linear.TokenLimits;

/** For each place, the most tokens seen and the most that are possible. Threads share it. */
final class PlaceRanges {
  /**
   * A question about a place.
   *
   * @param limit the count that the place should not exceed, or -1 if its bound is asked for
   */
  record Aim(int place, long limit) {}

  private final AtomicLongArray seen;
  private final AtomicLongArray possible;

  PlaceRanges(Marking initial) {
    long[] tokens = initial.toArray();
    Arrays.setAll(tokens, p -> Math.min(OMEGA - 1, tokens[p]));
    seen = new AtomicLongArray(tokens);
    Arrays.fill(tokens, TokenLimits.NONE);
    possible = new AtomicLongArray(tokens);
  }

  /** The most tokens seen, which is ω for an unbounded place. */
  long low(int place) {
    return seen.get(place);
  }

  /** The most tokens that are possible, or {@link TokenLimits#NONE}. */
  long high(int place) {
    return possible.get(place);
  }

  /** Records a count that can be covered, and answers whether it is the highest so far. */
  boolean raise(int place, long count) {
    return count > seen.get(place) && count > seen.getAndAccumulate(place, count, Math::max);
  }

  /** Records a proof that a place never holds more. */
  void lower(int place, long count) {
    if (count < possible.get(place)) {
      possible.accumulateAndGet(place, count, Math::min);
    }
  }

  /** Records a range, as far as its ends fit. */
  void narrow(int place, ValueRange range) {
    raise(
        place,
        range.unbounded() ? OMEGA : range.low().min(BigInteger.valueOf(OMEGA - 1)).longValue());
    BigInteger high = range.high();
    if (high != null && high.bitLength() < Long.SIZE) {
      lower(place, high.longValue());
    }
  }

  /** Gives each side the limits that only the other has. */
  void exchange(TokenLimits limits) {
    for (int p = 0; p < seen.length(); p++) {
      lower(p, limits.most(p));
      limits.lower(p, high(p));
    }
  }

  /** Whether the aim is undecided, and its counts are small enough for runs and proofs. */
  boolean isOpen(Aim aim) {
    long next = next(aim);
    return low(aim.place) < next && next <= high(aim.place) && next < OMEGA;
  }

  /** The count whose refutation would settle the aim. */
  long next(Aim aim) {
    return Math.min(OMEGA - 1, aim.limit < 0 ? low(aim.place) : aim.limit) + 1;
  }

  ValueRange range(int place) {
    long low = low(place);
    long high = high(place);
    return new ValueRange(
        BigInteger.valueOf(low),
        high == TokenLimits.NONE ? null : BigInteger.valueOf(high),
        low == OMEGA);
  }

  /** The demand of so many tokens in one place. */
  static Arcs demand(int place, long count) {
    return Arcs.of(new int[] {place}, new long[] {count});
  }
}
