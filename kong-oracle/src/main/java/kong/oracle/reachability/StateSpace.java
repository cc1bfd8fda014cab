package kong.oracle.reachability;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BinaryOperator;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.relation.Truth;
import kong.oracle.mdd.PathFold;

/** All the reachable markings of a bounded net. {@link StateSpaceBuilder} finds them. */
public interface StateSpace {
  /** The weight of so many tokens, at least one, in a place. */
  interface TokenWeight<T> {
    T of(int place, long tokens);
  }

  boolean contains(Marking marking);

  /** Whether some marking has at least these tokens; unknown only if the budget is spent. */
  Truth covers(Arcs least, Budget budget);

  /**
   * The sum over the markings of the product of the weights of their marked places, in a
   * commutative semiring whose product has the unit {@code one}. It is empty if the budget is spent
   * first. With + and × this counts, and with max and + it finds the greatest value of a sum. The
   * operators must not change their operands, which are shared.
   */
  <T> Optional<T> fold(
      TokenWeight<T> weight, T one, BinaryOperator<T> plus, BinaryOperator<T> times, Budget budget);

  /**
   * The sum over the markings of what the steps make of {@code start}. Each marking steps once at
   * every place, marked or not, in an order that is the same for all. A step must distribute over
   * {@code plus}, which only joins values that have seen the same places. The sum is empty if the
   * budget is spent first.
   */
  <T> Optional<T> foldPaths(T start, PathFold.Step<T> step, BinaryOperator<T> plus, Budget budget);

  /** The most tokens in each of the net's places; empty if the budget is spent first. */
  default Optional<long[]> mostTokens(int places, Budget budget) {
    long[] most = new long[places];
    // A fold asks for the weight of each count that occurs.
    TokenWeight<Boolean> note =
        (p, tokens) -> {
          most[p] = Math.max(most[p], tokens);
          return true;
        };
    return fold(note, true, (a, b) -> a, (a, b) -> a, budget).map(done -> most);
  }

  /** The number of markings if they were listed one by one; empty for a decision diagram. */
  OptionalLong listed();
}
