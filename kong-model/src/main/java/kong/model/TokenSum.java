package kong.model;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * A weighted sum of the tokens in some places. With a limit it is a generalised mutual exclusion
 * constraint (Giua, DiCesare and Silva, 1992).
 *
 * @param limit the value that no reachable marking should exceed; null if the greatest is asked for
 */
public record TokenSum(Arcs terms, @Nullable BigInteger limit) {
  /** The exact value of some terms in a marking. */
  public static BigInteger value(Arcs terms, Marking marking) {
    BigInteger value = BigInteger.ZERO;
    for (int i = 0; i < terms.size(); i++) {
      BigInteger tokens = BigInteger.valueOf(marking.tokens(terms.node(i)));
      value = value.add(tokens.multiply(BigInteger.valueOf(terms.weight(i))));
    }
    return value;
  }
}
