package kong.oracle.reachability;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.relation.Truth;
import kong.oracle.explorer.ReachableMarkings;
import kong.oracle.mdd.PathFold;

/** The markings of a bounded net, one by one. Most questions read them all. */
record ListedSpace(ReachableMarkings markings) implements StateSpace {
  @Override
  public boolean contains(Marking marking) {
    return markings.contains(marking);
  }

  @Override
  public Truth covers(Arcs least, Budget budget) {
    boolean[] met = {false};
    boolean sawAll =
        visit(
            budget,
            tokens -> {
              met[0] = least.isCoveredBy(tokens);
              return !met[0];
            });
    return Truth.of(met[0], !sawAll);
  }

  @Override
  public <T> Optional<T> fold(
      TokenWeight<T> weight,
      T one,
      BinaryOperator<T> plus,
      BinaryOperator<T> times,
      Budget budget) {
    return foldPaths(
        one,
        (product, p, tokens) -> tokens > 0 ? times.apply(product, weight.of(p, tokens)) : product,
        plus,
        budget);
  }

  @Override
  public <T> Optional<T> foldPaths(
      T start, PathFold.Step<T> step, BinaryOperator<T> plus, Budget budget) {
    List<T> sum = new ArrayList<>();
    boolean sawAll =
        visit(
            budget,
            tokens -> {
              T value = start;
              for (int p = 0; p < tokens.length; p++) {
                value = step.of(value, p, tokens[p]);
              }
              sum.add(sum.isEmpty() ? value : plus.apply(sum.remove(0), value));
              return true;
            });
    return sawAll ? Optional.of(sum.get(0)) : Optional.empty();
  }

  @Override
  public OptionalLong listed() {
    return OptionalLong.of(markings.count());
  }

  private boolean visit(Budget budget, Predicate<long[]> visitor) {
    int[] seen = {0};
    return markings.visit(
        tokens -> visitor.test(tokens) && (++seen[0] % 1024 != 0 || !budget.isSpent()));
  }
}
