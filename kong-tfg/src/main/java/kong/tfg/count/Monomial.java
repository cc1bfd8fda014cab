package kong.tfg.count;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A product of binomials C(x, i) C(y, j) ..., whose variables are distinct nodes of a graph. */
final class Monomial {
  static final Monomial ONE = new Monomial(new int[0]);

  /** Each variable is followed by its degree, which is positive. The variables rise. */
  private final int[] factors;

  private final int hash;

  private Monomial(int[] factors) {
    this.factors = factors;
    int mixed = 0;
    for (int entry : factors) {
      mixed = (mixed + entry) * 0x9E3779B1;
    }
    hash = mixed;
  }

  int size() {
    return factors.length / 2;
  }

  int variableAt(int i) {
    return factors[2 * i];
  }

  int degreeAt(int i) {
    return factors[2 * i + 1];
  }

  int degree(int variable) {
    int at = position(variable);
    return at < factors.length && factors[at] == variable ? factors[at + 1] : 0;
  }

  /** The same product with another degree for one variable. */
  Monomial with(int variable, int degree) {
    int at = position(variable);
    int rest = at < factors.length && factors[at] == variable ? at + 2 : at;
    if (rest == at && degree == 0) {
      return this;
    }
    int length = degree == 0 ? 0 : 2;
    int[] changed = Arrays.copyOf(factors, at + length + factors.length - rest);
    System.arraycopy(factors, rest, changed, at + length, factors.length - rest);
    if (degree > 0) {
      changed[at] = variable;
      changed[at + 1] = degree;
    }
    return new Monomial(changed);
  }

  private int position(int variable) {
    int at = 0;
    while (at < factors.length && factors[at] < variable) {
      at += 2;
    }
    return at;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Monomial that && Arrays.equals(factors, that.factors);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
