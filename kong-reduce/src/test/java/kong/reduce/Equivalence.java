package kong.reduce;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import kong.model.Equation;
import kong.model.Marking;
import kong.model.Net;
import kong.model.Reduction;
import kong.model.testing.BruteForce;

/** Conditions A1 to A3, by listing the markings of both nets and the solutions of the equations. */
final class Equivalence {
  private Equivalence() {}

  static void check(Reduction reduction) {
    Net original = reduction.original();
    Set<Marking> solutions = new HashSet<>();
    for (Marking marking : BruteForce.markings(reduction.residual(), 10_000).orElseThrow()) {
      solutions.addAll(solve(reduction, marking));
    }
    assertThat(solutions).as("A1, A3: %s", original).isEqualTo(BruteForce.markings(original));
    assertThat(solve(reduction, reduction.residual().initial()).contains(original.initial()))
        .as("A2: %s", original)
        .isTrue();
  }

  /** Undoes the equations, last first. Fails if one uses a place that is gone or not yet there. */
  private static List<Marking> solve(Reduction reduction, Marking residual) {
    Map<String, Long> start = new HashMap<>();
    for (int p = 0; p < residual.size(); p++) {
      start.put(reduction.residual().placeId(p), residual.tokens(p));
    }
    List<Map<String, Long>> solutions = List.of(start);
    for (Equation equation : reduction.equations().toReversed()) {
      List<Map<String, Long>> next = new ArrayList<>();
      solutions.forEach(values -> undo(equation, values, next));
      solutions = next;
    }
    Net net = reduction.original();
    List<Marking> markings = new ArrayList<>();
    for (Map<String, Long> values : solutions) {
      long[] tokens = new long[values.size()];
      values.forEach((id, count) -> tokens[net.indexOfPlace(id)] = count);
      markings.add(Marking.of(tokens));
    }
    return markings;
  }

  private static void undo(
      Equation equation, Map<String, Long> values, List<Map<String, Long>> out) {
    switch (equation.kind()) {
      case REDUNDANCY ->
          out.add(
              with(
                  values,
                  equation.left(),
                  equation.constant() + equation.terms().sumOfLong(values::get)));
      case AT_MOST -> {
        for (long tokens = 0; tokens <= equation.constant(); tokens++) {
          out.add(with(values, equation.left(), tokens));
        }
      }
      case AGGLOMERATION ->
          split(values.remove(equation.left()), equation.terms().castToList(), values, out);
    }
  }

  private static void split(
      long tokens, List<String> parts, Map<String, Long> values, List<Map<String, Long>> out) {
    if (parts.size() == 1) {
      out.add(with(values, parts.get(0), tokens));
      return;
    }
    for (long first = 0; first <= tokens; first++) {
      split(tokens - first, parts.subList(1, parts.size()), with(values, parts.get(0), first), out);
    }
  }

  private static Map<String, Long> with(Map<String, Long> values, String id, long tokens) {
    Map<String, Long> more = new HashMap<>(values);
    if (more.put(id, tokens) != null || tokens < 0) {
      throw new AssertionError(id + " is defined twice, or negative");
    }
    return more;
  }
}
