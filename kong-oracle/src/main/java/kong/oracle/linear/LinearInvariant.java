package kong.oracle.linear;

import kong.model.bits.Bits;
import kong.oracle.core.SharedRelation;

/**
 * A proved inequality: in every reachable marking, the tokens of each place times its weight sum to
 * at most the limit. No number is above 2^61 in size.
 */
public record LinearInvariant(long[] weights, long limit) {
  /**
   * Refutes the cells whose places weigh more than the limit and exclude every place of negative
   * weight.
   */
  void applyTo(SharedRelation shared) {
    long[] negative = Bits.empty(weights.length);
    for (int p = 0; p < weights.length; p++) {
      if (weights[p] < 0) {
        Bits.set(negative, p);
      }
    }
    long[] offsetting = negative.clone();
    long[] open = negative.clone();
    for (int p = 0; p < weights.length; p++) {
      if (weights[p] < 0 || 2 * weights[p] <= limit) {
        continue;
      }
      Bits.copy(offsetting, negative);
      Bits.and(offsetting, shared.possible(p));
      if (Bits.isEmpty(offsetting)) {
        shared.excludeTwice(p);
      }
      shared.openRow(p, open);
      for (int q : Bits.toArray(open)) {
        long weight = weights[p] + (q == p ? 0 : weights[q]);
        if (weight > limit && !Bits.intersects(offsetting, shared.possible(q))) {
          shared.exclude(p, q);
        }
      }
    }
  }
}
