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
import kong.tfg.Condition;
import kong.tfg.Violation;
import org.jspecify.annotations.Nullable;

/** Says in words how a graph fares under each condition of well-formedness. */
final class GraphCheck {
  private static final int MOST_LISTED = 4;

  /**
   * One condition.
   *
   * @param nodes those to light up: the ones that it is about, or the ones at fault
   * @param arcs whether it is about the arcs
   */
  record CheckData(
      String name, String statement, boolean holds, String finding, int[] nodes, boolean arcs) {}

  private final Lesson lesson;
  private final GraphJson graph;

  GraphCheck(Lesson lesson, GraphJson graph) {
    this.lesson = lesson;
    this.graph = graph;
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
    if (lesson.refutation() != null || (lesson.fromFile() && lesson.lifted() != null)) {
      checks.add(truth(lesson.refutation()));
    }
    return checks;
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
      case A1, A2, A3 -> condition.meaning();
    };
  }

  /** The finding and the nodes are those to show if the condition holds. */
  private CheckData check(Condition condition, String finding, int... nodes) {
    String name =
        condition == Condition.ACYCLIC
            ? "No cycle"
            : condition == Condition.ROOTS ? "Roots" : condition.label();
    List<String> faults = new ArrayList<>();
    IntStream.Builder culprits = IntStream.builder();
    for (Violation fault : lesson.violations()) {
      Equation equation = fault.equation();
      if (fault.condition() == condition && equation == null) {
        faults.add(plain(fault.reason()));
      } else if (fault.condition() == condition && equation != null) {
        String line = fault.line() > 0 ? " (line " + fault.line() + ")" : "";
        faults.add("in " + lesson.names().equation(equation) + line + ", " + plain(fault.reason()));
        equation.terms().forEach(term -> culprits.add(graph.nodeOf(term)));
        culprits.add(graph.nodeOf(equation.left()));
      }
    }
    boolean arcs = condition == Condition.T4 || condition == Condition.ACYCLIC;
    return faults.isEmpty()
        ? new CheckData(name, statement(condition), true, finding + ".", nodes, arcs)
        : new CheckData(
            name,
            statement(condition),
            false,
            some(faults, "; ") + ".",
            culprits.build().toArray(),
            false);
  }

  private static CheckData truth(@Nullable String refutation) {
    String statement = "A well-formed reduction can still be wrong: it must agree with the net.";
    String finding =
        refutation == null
            ? "sample runs keep the equations, and no cell differs from Kong's own matrix. This is"
                + " no proof of equivalence."
            : plain(refutation) + ".";
    return new CheckData("Truth", statement, refutation == null, finding, new int[0], false);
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
  private static String plain(String message) {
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
