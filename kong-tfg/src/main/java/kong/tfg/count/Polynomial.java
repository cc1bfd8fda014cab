package kong.tfg.count;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import kong.model.Budget;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;

/**
 * An immutable polynomial in the token counts of some nodes, written as a sum of {@link Monomial}s.
 *
 * <p>Binomials serve better than powers here. The coefficients are natural numbers, sums have a
 * closed form, and C(x, i) is 0 for x &lt; i. So the terms whose degree exceeds the tokens that a
 * node can hold are dropped, which keeps the polynomials small where tokens are few.
 */
final class Polynomial {
  /** What the polynomials of one count share: a bound on each variable, and the work left. */
  static final class Ring {
    /** The clock is read after this much work: less stops sooner, but slows the arithmetic. */
    private static final int POLL = 1 << 10;

    private final long[] mostTokens;
    private final Budget budget;
    private long work;
    private long sincePoll;

    Ring(long[] mostTokens, long work, Budget budget) {
      this.mostTokens = mostTokens;
      this.work = work;
      this.budget = budget;
    }

    /** From now on only the budget limits the work. */
    void liftLimit() {
      work = Long.MAX_VALUE;
    }

    private void spend(long amount) {
      work -= amount;
      sincePoll += amount;
      if (work < 0 || (sincePoll > POLL && budget.isSpent())) {
        throw new TooCostlyException();
      }
      sincePoll = sincePoll > POLL ? 0 : sincePoll;
    }

    private int capped(int variable, long degree) {
      return (int) Math.min(degree, mostTokens[variable]);
    }

    Polynomial constant(BigInteger value) {
      Polynomial constant = new Polynomial(this);
      constant.add(Monomial.ONE, value);
      return constant;
    }

    /** The ways to spread x tokens over some places: the sum of C(places - 1, i) C(x, i). */
    Polynomial spreads(int x, int places) {
      Polynomial spreads = new Polynomial(this);
      BigInteger ways = ONE;
      for (int i = 0; i <= capped(x, places - 1); i++) {
        spreads.add(Monomial.ONE.with(x, i), ways);
        ways = scaled(ways, places - 1 - i, i + 1);
      }
      return spreads;
    }

    /** The same number for a given x: C(tokens + places - 1, tokens). */
    BigInteger spreads(BigInteger tokens, int places) {
      BigInteger others = BigInteger.valueOf(places - 1);
      return binomial(tokens.add(others), tokens.min(others).intValue());
    }

    private BigInteger binomial(BigInteger n, int k) {
      BigInteger value = ONE;
      for (int i = 0; i < k; i++) {
        value = nextBinomial(value, n, i);
        spend(1);
      }
      return value;
    }

    /** C(n, 0) to C(n, k). */
    private BigInteger[] binomials(BigInteger n, int k) {
      BigInteger[] row = new BigInteger[k + 1];
      row[0] = ONE;
      for (int i = 0; i < k; i++) {
        row[i + 1] = nextBinomial(row[i], n, i);
        spend(1);
      }
      return row;
    }
  }

  private final Ring ring;
  private final Map<Monomial, BigInteger> terms = new HashMap<>();

  private Polynomial(Ring ring) {
    this.ring = ring;
  }

  /** C(n, i + 1), from C(n, i). */
  private static BigInteger nextBinomial(BigInteger value, BigInteger n, int i) {
    return value.multiply(n.subtract(BigInteger.valueOf(i))).divide(BigInteger.valueOf(i + 1L));
  }

  private static BigInteger scaled(BigInteger value, long numerator, long denominator) {
    return value.multiply(BigInteger.valueOf(numerator)).divide(BigInteger.valueOf(denominator));
  }

  private void add(Monomial monomial, BigInteger coefficient) {
    ring.spend(1 + monomial.size() / 8 + coefficient.bitLength() / 2048);
    if (coefficient.signum() != 0) {
      terms.merge(monomial, coefficient, BigInteger::add);
    }
  }

  /** The variables that occur, rising. */
  int[] variables() {
    IntHashSet variables = new IntHashSet();
    for (Monomial monomial : terms.keySet()) {
      for (int i = 0; i < monomial.size(); i++) {
        variables.add(monomial.variableAt(i));
      }
    }
    return variables.toSortedArray();
  }

  private int degree(int x) {
    int degree = 0;
    for (Monomial monomial : terms.keySet()) {
      degree = Math.max(degree, monomial.degree(x));
    }
    return degree;
  }

  /** The value when every variable is 0. */
  BigInteger constantTerm() {
    return terms.getOrDefault(Monomial.ONE, ZERO);
  }

  Polynomial plus(Polynomial other) {
    Polynomial sum = new Polynomial(ring);
    terms.forEach(sum::add);
    other.terms.forEach(sum::add);
    return sum;
  }

  Polynomial times(BigInteger number) {
    if (number.equals(ONE)) {
      return this;
    }
    Polynomial product = new Polynomial(ring);
    terms.forEach((term, c) -> product.add(term, c.multiply(number)));
    return product;
  }

  Polynomial times(Polynomial other) {
    int[] variables = variables();
    if (variables.length == 1 && Arrays.equals(variables, other.variables())) {
      return timesByValues(other, variables[0]);
    }
    Polynomial product = new Polynomial(ring);
    terms.forEach(
        (left, a) -> other.terms.forEach((right, b) -> product.add(left, right, 0, a.multiply(b))));
    return product;
  }

  /** Adds the product of a monomial and of the binomials of another from some position on. */
  private void add(Monomial left, Monomial right, int from, BigInteger coefficient) {
    if (from == right.size()) {
      add(left, coefficient);
    } else {
      expand(
          left,
          right.variableAt(from),
          right.degreeAt(from),
          coefficient,
          (monomial, c) -> add(monomial, right, from + 1, c));
    }
  }

  /**
   * Hands over the terms of a term times C(x, j). Two subsets of sizes i and j have a union of some
   * size k, so C(x, i) C(x, j) is the sum of C(k, i) C(i, k - j) C(x, k).
   */
  private void expand(
      Monomial monomial,
      int x,
      int j,
      BigInteger coefficient,
      BiConsumer<Monomial, BigInteger> to) {
    int i = monomial.degree(x);
    int first = Math.max(i, j);
    int common = Math.min(i, j);
    BigInteger c = coefficient.multiply(ring.binomial(BigInteger.valueOf(first), common));
    for (int k = first; k <= ring.capped(x, (long) i + j); k++) {
      to.accept(monomial.with(x, k), c);
      c = scaled(c, (k + 1L) * (i + j - k), (k + 1L - i) * (k + 1L - j));
    }
  }

  /** In one variable, to multiply values and interpolate is quadratic instead of cubic. */
  private Polynomial timesByValues(Polynomial other, int x) {
    int degree = ring.capped(x, (long) degree(x) + other.degree(x));
    BigInteger[] values = values(x, degree);
    BigInteger[] others = other.values(x, degree);
    Arrays.setAll(values, n -> values[n].multiply(others[n]));
    Polynomial product = new Polynomial(ring);
    // The coefficient of C(x, k) is the k-th forward difference at 0.
    for (int k = 0; k <= degree; k++) {
      product.add(Monomial.ONE.with(x, k), values[0]);
      ring.spend(degree / 8);
      for (int n = 0; n < degree - k; n++) {
        values[n] = values[n + 1].subtract(values[n]);
      }
    }
    return product;
  }

  /** The values from 0 to {@code last} of a polynomial in x alone. */
  private BigInteger[] values(int x, int last) {
    BigInteger[] differences = new BigInteger[degree(x) + 1];
    Arrays.setAll(differences, k -> terms.getOrDefault(Monomial.ONE.with(x, k), ZERO));
    BigInteger[] values = new BigInteger[last + 1];
    for (int n = 0; n <= last; n++) {
      values[n] = differences[0];
      ring.spend(differences.length / 4);
      for (int k = 0; k + 1 < differences.length; k++) {
        differences[k] = differences[k].add(differences[k + 1]);
      }
    }
    return values;
  }

  /** Replaces x by a number. */
  Polynomial at(int x, BigInteger value) {
    BigInteger[] row = ring.binomials(value, degree(x));
    Polynomial result = new Polynomial(ring);
    terms.forEach((term, c) -> result.add(term.with(x, 0), c.multiply(row[term.degree(x)])));
    return result;
  }

  /** Replaces x by x + b. By Vandermonde, C(x + b, k) is the sum of C(x, k - i) C(b, i). */
  Polynomial shifted(int x, BigInteger b) {
    BigInteger[] row = ring.binomials(b, degree(x));
    Polynomial result = new Polynomial(ring);
    terms.forEach(
        (term, c) -> {
          int k = term.degree(x);
          for (int i = 0; i <= k && row[i].signum() > 0; i++) {
            result.add(term.with(x, k - i), c.multiply(row[i]));
          }
        });
    return result;
  }

  /** Replaces x by x + y, as {@link #shifted} does. */
  Polynomial widened(int x, int y) {
    Polynomial result = new Polynomial(ring);
    terms.forEach(
        (term, c) -> {
          int k = term.degree(x);
          for (int i = 0; i <= ring.capped(y, k); i++) {
            expand(term.with(x, k - i), y, i, c, result::add);
          }
        });
    return result;
  }

  /** Replaces x by y. */
  Polynomial renamed(int x, int y) {
    Polynomial result = new Polynomial(ring);
    terms.forEach((term, c) -> expand(term.with(x, 0), y, term.degree(x), c, result::add));
    return result;
  }

  /**
   * Sums over the ways to split a count between x and y, and calls that count x. The sum of C(x, i)
   * C(y, j) over x + y = n is C(n + 1, i + j + 1), which is C(n, i + j) + C(n, i + j + 1).
   */
  Polynomial summed(int x, int y) {
    Polynomial result = new Polynomial(ring);
    terms.forEach(
        (term, c) -> {
          int degree = term.degree(x) + term.degree(y);
          Monomial rest = term.with(y, 0);
          for (int k = degree; k <= ring.capped(x, degree + 1L); k++) {
            result.add(rest.with(x, k), c);
          }
        });
    return result;
  }
}
