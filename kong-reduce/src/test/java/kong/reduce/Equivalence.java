package kong.reduce;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Predicate;
import kong.model.Equation;
import kong.model.Marking;
import kong.model.Net;
import kong.model.Reduction;
import kong.model.testing.BruteForce;

/** Conditions A1 to A3, by listing the markings of both nets and the solutions of the equations. */
final class Equivalence {
  private static final int FIRST = 15;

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

  /**
   * The same for an unbounded net: A2, and A1 and A3 for the markings of each net that have the
   * fewest tokens. Their counterparts in the other net must be found by a longer search.
   */
  static void checkFirstMarkings(Reduction reduction) {
    Net original = reduction.original();
    Net residual = reduction.residual();
    assertThat(project(reduction, original.initial()))
        .as("A2: %s", original)
        .isEqualTo(residual.initial());
    Set<Marking> images = new HashSet<>();
    for (Marking marking : search(original, seen -> seen.size() >= FIRST)) {
      Marking image = project(reduction, marking);
      assertThat(solve(reduction, image).contains(marking)).as("A1: %s", original).isTrue();
      images.add(image);
    }
    Set<Marking> solutions = new HashSet<>();
    search(residual, seen -> seen.size() >= FIRST)
        .forEach(marking -> solutions.addAll(solve(reduction, marking)));
    assertThat(reachesAll(residual, images)).as("A3, forward: %s", original).isTrue();
    assertThat(reachesAll(original, solutions)).as("A3, backward: %s", original).isTrue();
  }

  private static boolean reachesAll(Net net, Set<Marking> goals) {
    return search(net, seen -> seen.containsAll(goals) || seen.size() > 200_000).containsAll(goals);
  }

  /** Lists reachable markings, those with the fewest tokens first, until there are enough. */
  private static Set<Marking> search(Net net, Predicate<Set<Marking>> enough) {
    Set<Marking> seen = new HashSet<>(List.of(net.initial()));
    Queue<Marking> queue =
        new PriorityQueue<>(
            Comparator.comparingLong(marking -> Arrays.stream(marking.toArray()).sum()));
    queue.add(net.initial());
    while (!queue.isEmpty() && !enough.test(seen)) {
      Marking marking = queue.remove();
      for (int t = 0; t < net.transitionCount(); t++) {
        if (marking.covers(net.pre(t)) && seen.add(marking.fire(net, t))) {
          queue.add(marking.fire(net, t));
        }
      }
    }
    return seen;
  }

  /** Applies the agglomerations to a marking of the original net. */
  private static Marking project(Reduction reduction, Marking marking) {
    Map<String, Long> values = values(reduction.original(), marking);
    for (Equation equation : reduction.equations()) {
      if (equation.kind() == Equation.Kind.AGGLOMERATION) {
        values.put(equation.left(), equation.terms().sumOfLong(values::get));
      }
    }
    long[] tokens = new long[reduction.residual().placeCount()];
    Arrays.setAll(tokens, p -> values.get(reduction.residual().placeId(p)));
    return Marking.of(tokens);
  }

  private static Map<String, Long> values(Net net, Marking marking) {
    Map<String, Long> values = new HashMap<>();
    for (int p = 0; p < marking.size(); p++) {
      values.put(net.placeId(p), marking.tokens(p));
    }
    return values;
  }

  /** Undoes the equations, last first. Fails if one uses a place that is gone or not yet there. */
  private static List<Marking> solve(Reduction reduction, Marking residual) {
    List<Map<String, Long>> solutions = List.of(values(reduction.residual(), residual));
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
