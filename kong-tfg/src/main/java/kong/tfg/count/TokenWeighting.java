package kong.tfg.count;

import java.math.BigInteger;

/** What the tokens of the residual places stand for in the original net, under a measure. */
public interface TokenWeighting {
  Measure measure();

  /** The weight of so many tokens, at least one, in a residual place. */
  BigInteger of(int root, long tokens);

  /** The weight of the constants, which every marking has. */
  BigInteger base();

  /** Whether each marking of these residual places counts for exactly one. */
  boolean isNeutral(int[] roots);

  /** The weight of a marking of some residual places. */
  default BigInteger of(int[] roots, long[] tokens) {
    BigInteger weight = measure().unit();
    for (int p = 0; p < roots.length; p++) {
      if (tokens[p] > 0) {
        weight = measure().both(weight, of(roots[p], tokens[p]));
      }
    }
    return weight;
  }
}
