package kong.tfg.count;

import java.math.BigInteger;

/** What is measured of the reachable markings. Both are sums of products. */
public enum Measure {
  /** How many there are: (+, *). */
  MARKINGS,
  /** The most tokens in one of them, the paper's max-marking: (max, +). */
  MAX_TOKENS;

  /** For the union of two disjoint sets of markings. */
  public BigInteger either(BigInteger a, BigInteger b) {
    return this == MARKINGS ? a.add(b) : a.max(b);
  }

  /** For the markings of two independent parts. */
  public BigInteger both(BigInteger a, BigInteger b) {
    return this == MARKINGS ? a.multiply(b) : a.add(b);
  }

  /** For the one marking of no place. */
  public BigInteger unit() {
    return this == MARKINGS ? BigInteger.ONE : BigInteger.ZERO;
  }
}
