package kong.lesson;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import kong.draw.Diagram.Vertex;
import kong.draw.NetDiagram;
import kong.model.Equation;
import kong.tfg.Condition;
import kong.tfg.Violation;

/**
 * A condition on the graph, in words, and how it fares on this one.
 *
 * @param keys the nodes to light up: those it is about, or those at fault
 * @param arcs whether it is about the arcs
 */
record Check(
    String name, String statement, boolean holds, String finding, List<String> keys, boolean arcs) {
  private static final int MOST_LISTED = 4;

  static List<Check> all(Study study) {
    List<Check> checks = new ArrayList<>();
    for (Condition condition : EnumSet.range(Condition.T1, Condition.ROOTS)) {
      List<Violation> faults =
          study.violations().stream().filter(v -> v.condition() == condition).toList();
      Check check = holding(condition, study);
      checks.add(faults.isEmpty() ? check : check.failing(faults, study));
    }
    if (study.refutation() != null || (study.fromFile() && study.lifted() != null)) {
      checks.add(truth(study));
    }
    return checks;
  }

  private static Check holding(Condition condition, Study study) {
    Set<String> entered = new HashSet<>();
    study.graph().edges().forEach(edge -> entered.add(edge.to()));
    List<Vertex> constants = where(study, v -> v.kind() == Vertex.Kind.CONSTANT);
    List<Vertex> named = where(study, v -> v.kind() != Vertex.Kind.CONSTANT);
    List<Vertex> removed = where(study, v -> entered.contains(v.key()));
    List<Vertex> roots = where(study, v -> !entered.contains(v.key()));
    int places = study.reduction().original().placeCount();
    return switch (condition) {
      case T1 ->
          holding(
              "T1",
              "No unused names: the nodes are the places of both nets and the variables of the"
                  + " equations.",
              count(places, "place") + " and " + count(named.size() - places, "new node"),
              named);
      case T2 ->
          holding(
              "T2",
              "Constants are roots: no arc enters one.",
              constants.isEmpty()
                  ? "this graph has no constant"
                  : count(constants.size(), "constant") + ", with no arc in",
              constants);
      case T3 ->
          holding(
              "T3",
              "A node is removed only once: the arcs that enter it come from one equation.",
              count(removed.size(), "node") + " removed, each by one equation",
              removed);
      case T4 ->
          holding(
                  "T4",
                  "The arcs are all the equations, and only them.",
                  count(study.graph().edges().size(), "arc")
                      + " for "
                      + count(study.reduction().equations().size(), "equation"),
                  List.of())
              .aboutArcs();
      case ACYCLIC ->
          holding(
                  "No cycle",
                  "No node takes its tokens from itself. T3 alone does not ensure this.",
                  "every path starts from a root",
                  List.of())
              .aboutArcs();
      case ROOTS ->
          holding(
              "Roots",
              "The roots are exactly the constants and the residual places.",
              count(roots.size(), "root")
                  + (roots.isEmpty() ? "" : ", namely ")
                  + some(
                      roots.stream()
                          .map(
                              v ->
                                  (v.kind() == Vertex.Kind.CONSTANT ? "the constant " : "")
                                      + v.name())
                          .toList(),
                      ", "),
              roots);
      default -> throw new AssertionError(condition);
    };
  }

  private static Check holding(String name, String statement, String finding, List<Vertex> nodes) {
    List<String> keys = nodes.stream().map(Vertex::key).toList();
    return new Check(name, statement, true, finding + ".", keys, false);
  }

  private Check aboutArcs() {
    return new Check(name, statement, holds, finding, keys, true);
  }

  private Check failing(List<Violation> faults, Study study) {
    List<String> reasons = new ArrayList<>();
    for (Violation fault : faults) {
      Equation equation = fault.equation();
      String line = fault.line() > 0 ? " (line " + fault.line() + ")" : "";
      String where = equation == null ? "" : "in " + study.names().equation(equation) + line + ", ";
      reasons.add(where + plain(fault.reason()));
    }
    List<String> culprits =
        faults.stream()
            .map(Violation::equation)
            .filter(Objects::nonNull)
            .flatMap(equation -> equation.terms().newWith(equation.left()).stream())
            .map(NetDiagram::placeKey)
            .toList();
    return new Check(name, statement, false, some(reasons, "; ") + ".", culprits, false);
  }

  private static Check truth(Study study) {
    String refutation = study.refutation();
    return new Check(
        "Truth",
        "A well-formed reduction can still be wrong: it must agree with the net.",
        refutation == null,
        refutation == null
            ? "sample runs keep the equations, and no cell differs from Kong's own matrix. This is"
                + " no proof of equivalence."
            : plain(refutation) + ".",
        List.of(),
        false);
  }

  private static List<Vertex> where(Study study, Predicate<Vertex> test) {
    return study.graph().vertices().stream().filter(test).toList();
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
