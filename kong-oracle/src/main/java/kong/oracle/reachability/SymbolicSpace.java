package kong.oracle.reachability;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BinaryOperator;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
import kong.oracle.mdd.DecisionDiagram;

/** The markings of a safe net as a decision diagram, with its complete concurrency relation. */
record SymbolicSpace(DecisionDiagram diagram, ConcurrencyRelation relation) implements StateSpace {
  @Override
  public boolean contains(Marking marking) {
    int[] marked = Bits.toArray(marking.support());
    return Arrays.stream(marked).allMatch(p -> marking.tokens(p) == 1)
        && diagram.marks(marked, true);
  }

  @Override
  public Truth covers(Arcs least, Budget budget) {
    if (budget.isSpent()) {
      return Truth.UNKNOWN;
    }
    boolean covered =
        least.isOrdinary()
            && switch (least.size()) {
              case 1, 2 -> relation.sure().get(least.node(0), least.node(least.size() - 1));
              default -> diagram.marks(least.nodes(), false);
            };
    return covered ? Truth.YES : Truth.NO;
  }

  @Override
  public Optional<BigInteger> fold(
      TokenWeight weight,
      BigInteger one,
      BinaryOperator<BigInteger> plus,
      BinaryOperator<BigInteger> times,
      Budget budget) {
    return Optional.of(diagram.fold(p -> weight.of(p, 1), one, plus, times));
  }

  @Override
  public OptionalLong listed() {
    return OptionalLong.empty();
  }
}
