package kong.oracle.reachability;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BinaryOperator;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.behaviour.Cliques;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
import kong.oracle.mdd.DecisionDiagram;
import kong.oracle.mdd.PathFold;

/** The markings of a bounded net as a decision diagram, with its complete concurrency relation. */
record SymbolicSpace(DecisionDiagram diagram, ConcurrencyRelation relation) implements StateSpace {
  @Override
  public boolean contains(Marking marking) {
    int[] marked = Bits.toArray(marking.support());
    long[] tokens = Arrays.stream(marked).mapToLong(marking::tokens).toArray();
    return diagram.has(Arcs.of(marked, tokens), true);
  }

  @Override
  public Truth covers(Arcs least, Budget budget) {
    if (budget.isSpent()) {
      return Truth.UNKNOWN;
    }
    boolean covered =
        Cliques.mayBe(least.nodes(), relation.sure()::get)
            && ((least.isOrdinary() && least.size() <= 2) || diagram.has(least, false));
    return covered ? Truth.YES : Truth.NO;
  }

  @Override
  public <T> Optional<T> fold(
      TokenWeight<T> weight,
      T one,
      BinaryOperator<T> plus,
      BinaryOperator<T> times,
      Budget budget) {
    return diagram.fold(weight::of, one, plus, times, () -> !budget.isSpent());
  }

  @Override
  public <T> Optional<T> foldPaths(
      T start, PathFold.Step<T> step, BinaryOperator<T> plus, Budget budget) {
    return PathFold.of(diagram, start, step, plus, () -> !budget.isSpent());
  }

  @Override
  public OptionalLong listed() {
    return OptionalLong.empty();
  }
}
