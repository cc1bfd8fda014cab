package kong.tfg.count;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;

/** A product of polynomials that is not multiplied out, with the factors of each variable. */
final class Factors {
  /** A factor is listed under each of its variables, and taken through the first that asks. */
  private static final class Factor {
    final Polynomial polynomial;
    boolean taken;

    Factor(Polynomial polynomial) {
      this.polynomial = polynomial;
    }
  }

  private final IntObjectHashMap<List<Factor>> byVariable = new IntObjectHashMap<>();
  private BigInteger constant = BigInteger.ONE;

  /** The product of the factors that have no variable. */
  BigInteger constant() {
    return constant;
  }

  void multiply(BigInteger number) {
    constant = constant.multiply(number);
  }

  void multiply(Polynomial polynomial) {
    int[] variables = polynomial.variables();
    if (variables.length == 0) {
      multiply(polynomial.constantTerm());
    }
    Factor factor = new Factor(polynomial);
    for (int variable : variables) {
      byVariable.getIfAbsentPut(variable, ArrayList::new).add(factor);
    }
  }

  boolean has(int variable) {
    List<Factor> factors = byVariable.get(variable);
    return factors != null && factors.stream().anyMatch(factor -> !factor.taken);
  }

  /** Removes the factors in which a variable occurs, and returns them. */
  List<Polynomial> take(int variable) {
    List<Polynomial> taken = new ArrayList<>();
    List<Factor> factors = byVariable.remove(variable);
    for (int i = 0; factors != null && i < factors.size(); i++) {
      Factor factor = factors.get(i);
      if (!factor.taken) {
        factor.taken = true;
        taken.add(factor.polynomial);
      }
    }
    return taken;
  }
}
