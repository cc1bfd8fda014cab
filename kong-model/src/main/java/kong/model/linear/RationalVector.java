package kong.model.linear;

import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fraction.Fraction;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * Exact fractions over one positive denominator: the form in which a solver's answer is checked.
 * Its methods throw {@link ArithmeticException} rather than overflow.
 */
public record RationalVector(long[] numerators, long denominator) {
  /** More terms of a continued fraction than any denominator that fits an int needs. */
  private static final int MOST_TERMS = 50;

  /**
   * Rounds each value to the first convergent of its continued fraction within the tolerance, and a
   * negative one to 0.
   */
  public static RationalVector round(double[] values, double tolerance) {
    Fraction[] parts = new Fraction[values.length];
    long common = 1;
    for (int i = 0; i < values.length; i++) {
      try {
        parts[i] =
            values[i] > 0 ? new Fraction(values[i] % 1, tolerance, MOST_TERMS) : Fraction.ZERO;
      } catch (MathIllegalStateException none) {
        throw new ArithmeticException("no fraction is close to " + values[i]);
      }
      common =
          parts[i].getDenominator() == 1
              ? common
              : ArithmeticUtils.lcm(common, parts[i].getDenominator());
    }
    long[] numerators = new long[values.length];
    for (int i = 0; i < values.length; i++) {
      long whole = Math.multiplyExact(Math.max(0, (long) values[i]), common);
      numerators[i] =
          Math.addExact(whole, common / parts[i].getDenominator() * parts[i].getNumerator());
    }
    return new RationalVector(numerators, common);
  }

  /** The sign of the scalar product with some terms, less a bound. */
  public int compare(SparseVector terms, long bound) {
    return Long.compare(terms.dot(i -> numerators[i]), Math.multiplyExact(bound, denominator));
  }
}
