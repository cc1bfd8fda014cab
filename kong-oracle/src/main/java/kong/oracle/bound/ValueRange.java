package kong.oracle.bound;

import java.math.BigInteger;
import kong.model.relation.Truth;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the greatest value of a sum.
 *
 * @param low a value that some reachable marking has, or exceeds
 * @param high a value that none exceeds; null if none is proved
 * @param unbounded whether every value is known to be exceeded
 */
public record ValueRange(BigInteger low, @Nullable BigInteger high, boolean unbounded) {
  public static ValueRange exactly(BigInteger value) {
    return new ValueRange(value, value, false);
  }

  public static ValueRange atLeast(BigInteger value) {
    return new ValueRange(value, null, false);
  }

  /** Whether the greatest value is known, or known not to exist. */
  public boolean isExact() {
    return unbounded || low.equals(high);
  }

  /** Whether no reachable marking exceeds a limit. */
  public Truth keepsTo(BigInteger limit) {
    if (unbounded || low.compareTo(limit) > 0) {
      return Truth.NO;
    }
    return high != null && high.compareTo(limit) <= 0 ? Truth.YES : Truth.UNKNOWN;
  }

  /** Whether this settles a constraint with the limit or, if that is null, the greatest value. */
  public boolean answers(@Nullable BigInteger limit) {
    return limit == null ? isExact() : keepsTo(limit) != Truth.UNKNOWN;
  }

  /** The range of this sum plus a positive multiple of one over an unconnected part of the net. */
  public ValueRange plus(long times, ValueRange other) {
    BigInteger factor = BigInteger.valueOf(times);
    return new ValueRange(
        low.add(other.low.multiply(factor)),
        high == null || other.high == null ? null : high.add(other.high.multiply(factor)),
        unbounded || other.unbounded);
  }

  /** The range once the net has one more marking, with this value. */
  public ValueRange including(BigInteger value) {
    return new ValueRange(low.max(value), high == null ? null : high.max(value), unbounded);
  }

  /** What this and another range of the same sum say together. */
  public ValueRange and(ValueRange other) {
    BigInteger least = high == null ? other.high : other.high == null ? high : high.min(other.high);
    return new ValueRange(low.max(other.low), least, unbounded || other.unbounded);
  }
}
