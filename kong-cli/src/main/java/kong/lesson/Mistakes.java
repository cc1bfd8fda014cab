package kong.lesson;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kong.model.Budget;
import kong.model.Equation;
import kong.model.Equation.Kind;
import kong.model.Marking;
import kong.model.Net;
import kong.model.NetBuilder;
import kong.model.Reduction;
import kong.model.behaviour.BreadthFirstSearch;
import kong.model.relation.Truth;
import kong.tfg.Condition;
import kong.tfg.ConditionResult;
import kong.tfg.ReductionCheck;
import org.eclipse.collections.impl.factory.Lists;

/** Spoils a right reduction in ways that students do. The check then says what each way breaks. */
final class Mistakes {
  /** A wrong reduction, and the results of its check. */
  record Mistake(Reduction reduction, List<ConditionResult> conditions) {}

  // Higher limits find a mistake for more conditions on larger nets, and delay the page.
  private static final int MOST_TRIES = 12;
  private static final int FEW_MARKINGS = 2000;
  private static final Duration TIME_PER_TRY = Duration.ofMillis(30);

  private final Reduction right;
  private final Budget budget;
  private final boolean exhaustible;
  private final List<Mistake> found = new ArrayList<>();

  private Mistakes(Reduction right, Budget budget) {
    this.right = right;
    this.budget = budget;
    BreadthFirstSearch search = new BreadthFirstSearch(right.original());
    try {
      search.grow(FEW_MARKINGS, budget);
    } catch (ArithmeticException overflow) {
      // The search is then incomplete.
    }
    exhaustible = search.isComplete();
  }

  /** At most one mistake for each of six conditions, in an order that depends on the net. */
  static List<Mistake> of(Reduction right, Budget budget) {
    Mistakes mistakes = new Mistakes(right, budget);
    mistakes.seek(Condition.A3, mistakes.withoutATransition());
    mistakes.seek(Condition.T3, mistakes.withASecondRemoval());
    mistakes.seek(Condition.A2, mistakes.withAnotherStart());
    mistakes.seek(Condition.ROOTS, mistakes.withoutAnEquation());
    mistakes.seek(Condition.A1, mistakes.withAnotherTerm());
    mistakes.seek(Condition.T1, mistakes.withTheWrongTag());
    Collections.rotate(mistakes.found, right.original().transitionCount() + 1);
    return mistakes.found;
  }

  /** Keeps the first candidate in which this is the first condition to fail. */
  private void seek(Condition wanted, Stream<Reduction> candidates) {
    for (Reduction wrong : candidates.limit(MOST_TRIES).toList()) {
      List<ConditionResult> results =
          ReductionCheck.run(wrong, exhaustible ? budget : budget.atMost(TIME_PER_TRY));
      Stream<ConditionResult> refuted = results.stream().filter(r -> r.holds() == Truth.NO);
      if (refuted.limit(1).anyMatch(r -> r.condition().equals(wanted.label()))) {
        found.add(new Mistake(wrong, results));
        return;
      }
    }
  }

  private Stream<Reduction> withoutATransition() {
    Net net = right.residual();
    return IntStream.iterate(net.transitionCount() - 1, t -> t >= 0, t -> t - 1)
        .mapToObj(t -> withResidual(without(net, t)));
  }

  private static Net without(Net net, int dropped) {
    NetBuilder rest = new NetBuilder(net.name());
    IntStream.range(0, net.placeCount())
        .forEach(p -> rest.place(net.place(p), net.initial().tokens(p)));
    IntStream.range(0, net.transitionCount())
        .filter(t -> t != dropped)
        .forEach(t -> rest.transition(net.transition(t), net.pre(t), net.post(t)));
    return rest.build();
  }

  private Stream<Reduction> withAnotherStart() {
    Net net = right.residual();
    return IntStream.range(0, net.placeCount())
        .mapToObj(
            p -> {
              long[] tokens = net.initial().toArray().clone();
              tokens[p] += tokens[p] > 0 ? -1 : 1;
              return withResidual(net.withInitial(Marking.of(tokens)));
            });
  }

  private Stream<Reduction> withASecondRemoval() {
    return equations()
        .map(e -> e.kind() == Kind.AGGLOMERATION ? e.terms().getLast() : e.left())
        .flatMap(removed -> places().filter(q -> !q.equals(removed)).map(q -> copy(removed, q)))
        .map(second -> withEquations(Stream.concat(equations(), Stream.of(second))));
  }

  private Stream<Reduction> withoutAnEquation() {
    return equations().map(dropped -> withEquations(equations().filter(e -> !e.equals(dropped))));
  }

  private Stream<Reduction> withAnotherTerm() {
    return equations()
        .filter(e -> e.kind() == Kind.REDUNDANCY)
        .flatMap(
            e -> {
              Equation more = new Equation(e.kind(), e.left(), e.terms(), e.constant() + 1, 0);
              Stream<Equation> others = places().skip(1).limit(4).map(q -> copy(e.left(), q));
              return Stream.concat(others, Stream.of(more)).map(other -> replacing(e, other));
            });
  }

  private Stream<Reduction> withTheWrongTag() {
    return equations()
        .filter(e -> e.kind() == Kind.AGGLOMERATION)
        .map(e -> replacing(e, new Equation(Kind.REDUNDANCY, e.left(), e.terms(), 0, 0)));
  }

  private Stream<Equation> equations() {
    return right.equations().stream();
  }

  private Stream<String> places() {
    return IntStream.range(0, right.original().placeCount()).mapToObj(right.original()::placeId);
  }

  private static Equation copy(String left, String term) {
    return new Equation(Kind.REDUNDANCY, left, Lists.immutable.of(term), 0, 0);
  }

  private Reduction replacing(Equation old, Equation fresh) {
    return withEquations(equations().map(e -> e.equals(old) ? fresh : e));
  }

  private Reduction withEquations(Stream<Equation> equations) {
    return Reduction.of(right.original(), right.residual(), equations.toList());
  }

  private Reduction withResidual(Net residual) {
    return Reduction.of(right.original(), residual, right.equations().castToList());
  }
}
