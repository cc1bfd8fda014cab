package kong.oracle.reachability;

import java.math.BigInteger;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BinaryOperator;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.relation.Truth;

/** All the reachable markings of a bounded net. {@link StateSpaceBuilder} finds them. */
public interface StateSpace {
  /** The weight of so many tokens, at least one, in a place. */
  interface TokenWeight {
    BigInteger of(int place, long tokens);
  }

  boolean contains(Marking marking);

  /** Whether some marking has at least these tokens; unknown only if the budget is spent. */
  Truth covers(Arcs least, Budget budget);

  /**
   * The sum over the markings of the product of the weights of their marked places, in the semiring
   * whose product has the unit {@code one}. It is empty if the budget is spent first.
   */
  Optional<BigInteger> fold(
      TokenWeight weight,
      BigInteger one,
      BinaryOperator<BigInteger> plus,
      BinaryOperator<BigInteger> times,
      Budget budget);

  /** The number of markings if they were listed one by one; empty for a decision diagram. */
  OptionalLong listed();
}
