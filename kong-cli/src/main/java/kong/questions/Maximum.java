package kong.questions;

import java.math.BigInteger;
import kong.model.TokenSum;
import kong.model.relation.Truth;
import kong.oracle.bound.ValueRange;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the greatest value of a sum.
 *
 * @param sequence for a violated constraint, transitions of the user's net that were replayed to a
 *     marking above the limit; null if none was found
 */
public record Maximum(TokenSum sum, ValueRange range, int @Nullable [] sequence) {
  /** Whether what was asked is decided. */
  public boolean isDecided() {
    return range.answers(sum.limit());
  }

  /** Whether a constraint holds. It is unknown for a sum with no limit. */
  public Truth holds() {
    BigInteger limit = sum.limit();
    return limit == null ? Truth.UNKNOWN : range.keepsTo(limit);
  }
}
