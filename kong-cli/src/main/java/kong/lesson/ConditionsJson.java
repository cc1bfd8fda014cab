package kong.lesson;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import kong.draw.Diagram.Edge;
import kong.draw.Diagram.Vertex;
import kong.model.Equation;
import kong.model.Marking;
import kong.model.relation.Truth;
import kong.tfg.Condition;
import kong.tfg.ConditionResult;
import kong.tfg.Counterexample;
import kong.tfg.Violation;
import kong.tfg.WellFormedness;
import org.jspecify.annotations.Nullable;

/** Says in words how a reduction fares under each {@link Condition}. */
final class ConditionsJson {
  private static final int MOST_LISTED = 4;

  /**
   * One condition.
   *
   * @param nodes those to light up: the ones that it is about, or the ones at fault
   * @param arcs whether it is about the arcs
   */
  record CheckData(
      String name,
      String statement,
      Truth holds,
      String finding,
      int[] nodes,
      boolean arcs,
      @Nullable RunData counterexample) {}

  /** A {@link Counterexample}. */
  record RunData(boolean inResidual, List<Integer> sequence, @Nullable List<Long> compatible) {}

  private final Lesson lesson;
  private final GraphJson graph;
  private final List<Violation> violations;

  ConditionsJson(Lesson lesson, GraphJson graph) {
    this.lesson = lesson;
    this.graph = graph;
    violations = WellFormedness.violations(lesson.reduction());
  }

  List<CheckData> all() {
    List<Edge> edges = lesson.graph().edges();
    Set<String> entered = edges.stream().map(Edge::to).collect(Collectors.toSet());
    int[] constants = graph.constants();
    int[] named = graph.where(v -> v.kind() != Vertex.Kind.CONSTANT);
    int[] removed = graph.where(v -> entered.contains(v.key()));
    int[] roots = graph.where(v -> !entered.contains(v.key()));
    int places = lesson.reduction().original().placeCount();
    String names = count(places, "place") + " and " + count(named.length - places, "new node");
    String sources =
        constants.length == 0
            ? "this graph has no constant"
            : count(constants.length, "constant") + ", with no arc in";
    String removals = count(removed.length, "node") + " removed, each by one equation";
    String arcs =
        count(edges.size(), "arc")
            + " for "
            + count(lesson.reduction().equations().size(), "equation");
    List<CheckData> checks = new ArrayList<>();
    checks.add(check(Condition.T1, names, named));
    checks.add(check(Condition.T2, sources, constants));
    checks.add(check(Condition.T3, removals, removed));
    checks.add(check(Condition.T4, arcs));
    checks.add(check(Condition.ACYCLIC, "every path starts from a root"));
    checks.add(check(Condition.ROOTS, list(roots), roots));
    checks.add(check(Condition.A1, ""));
    checks.add(check(Condition.A2, "the two initial markings solve the equations together"));
    checks.add(check(Condition.A3, ""));
    String refutation = lesson.refutation();
    if (refutation != null) {
      String statement = "The reduction agrees with what Kong finds on the net without it.";
      checks.add(
          new CheckData(
              "Answer", statement, Truth.NO, plain(refutation) + ".", new int[0], false, null));
    }
    return checks;
  }

  static String name(Condition condition) {
    return switch (condition) {
      case ACYCLIC -> "No cycle";
      case ROOTS -> "Roots";
      default -> condition.label();
    };
  }

  private static String statement(Condition condition) {
    return switch (condition) {
      case T1 ->
          "No unused names: the nodes are the places of both nets and the variables of the equations.";
      case T2 -> "Constants are roots: no arc enters one.";
      case T3 -> "A node is removed only once: the arcs that enter it come from one equation.";
      case T4 -> "The arcs are all the equations, and only them.";
      case ACYCLIC -> "No node takes its tokens from itself. T3 alone does not ensure this.";
      case ROOTS -> "The roots are exactly the constants and the residual places.";
      case A1 -> "Every reachable marking of either net is part of a solution of the equations.";
      case A2 -> "The two initial markings are compatible.";
      case A3 -> "Of two compatible markings, both are reachable or neither is.";
    };
  }

  /** What the check found, as a sentence without its capital, or nothing. */
  static String finding(ConditionResult result) {
    List<String> details =
        result.details().stream()
            .map(d -> (d.line() > 0 ? "line " + d.line() + ": " : "") + plain(d.text()))
            .toList();
    return details.isEmpty() ? "" : some(details, "; ") + ".";
  }

  /** The remark and the nodes are those to show if the check has no details. */
  private CheckData check(Condition condition, String remark, int... nodes) {
    ConditionResult result = result(lesson.conditions(), condition);
    String finding = result.details().isEmpty() ? remark + "." : finding(result);
    Counterexample run = result.counterexample();
    IntStream.Builder culprits = IntStream.builder();
    for (Violation fault : violations) {
      addNodes(fault.condition() == condition ? fault.equation() : null, culprits);
    }
    addNodes(run == null ? null : run.broken(), culprits);
    boolean holds = result.holds() == Truth.YES;
    return new CheckData(
        name(condition),
        statement(condition),
        result.holds(),
        finding,
        holds ? nodes : culprits.build().toArray(),
        holds && (condition == Condition.T4 || condition == Condition.ACYCLIC),
        run == null
            ? null
            : new RunData(run.inResidual(), run.sequence(), tokens(run.compatible())));
  }

  static ConditionResult result(List<ConditionResult> results, Condition condition) {
    return results.stream()
        .filter(r -> r.condition().equals(condition.label()))
        .findFirst()
        .orElseThrow();
  }

  private void addNodes(@Nullable Equation equation, IntStream.Builder nodes) {
    if (equation != null) {
      equation.terms().forEach(term -> nodes.add(graph.nodeOf(term)));
      nodes.add(graph.nodeOf(equation.left()));
    }
  }

  private static @Nullable List<Long> tokens(@Nullable Marking marking) {
    return marking == null ? null : Arrays.stream(marking.toArray()).boxed().toList();
  }

  private String list(int[] roots) {
    List<String> names =
        Arrays.stream(roots)
            .mapToObj(lesson.graph().vertices()::get)
            .map(v -> (v.kind() == Vertex.Kind.CONSTANT ? "the constant " : "") + v.name())
            .toList();
    return count(roots.length, "root") + (names.isEmpty() ? "" : ", namely ") + some(names, ", ");
  }

  /** A message without the quotes and tags that equations have on a terminal. */
  static String plain(String message) {
    return message.replaceAll("`[RA] \\|- ([^`]*)`", "$1");
  }

  private static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  private static String some(List<String> items, String separator) {
    int more = items.size() - MOST_LISTED;
    return items.stream().limit(MOST_LISTED).collect(Collectors.joining(separator))
        + (more > 0 ? " and " + more + " more" : "");
  }
}
