package kong.tfg.count;

import java.math.BigInteger;
import java.util.Optional;
import kong.model.Marking;

/**
 * What the tokens of the residual places stand for in the original net, under a measure. The weight
 * of a residual marking combines the {@link #base}, the weight of each marked place, and the {@link
 * #coupling} if there is one.
 */
public interface TokenWeighting {
  Measure measure();

  /** The weight of so many tokens, at least one, in a residual place. */
  BigInteger of(int root, long tokens);

  /** The weight of the constants, which every marking has. */
  BigInteger base();

  /** Whether any number of tokens in this residual place counts for exactly one marking. */
  boolean isNeutral(int root);

  /** The part of a count that is no weight of one marked place. */
  default Optional<Coupling> coupling() {
    return Optional.empty();
  }

  /** The whole weight of a residual marking. */
  default BigInteger of(Marking marking) {
    long[] tokens = marking.toArray();
    Coupling coupling = coupling().orElse(null);
    if (coupling != null) {
      Coupling.Sum sum = coupling.start();
      for (int root = 0; root < tokens.length; root++) {
        sum = coupling.read(sum, root, tokens[root]);
      }
      return base().multiply(sum.total());
    }
    BigInteger weight = base();
    for (int root = 0; root < tokens.length; root++) {
      weight = tokens[root] == 0 ? weight : measure().both(weight, of(root, tokens[root]));
    }
    return weight;
  }
}
