package kong.tfg;

import java.util.ArrayList;
import java.util.List;
import kong.model.Equation;
import kong.model.Reduction;

/** Guesses which slip of notation lies behind equations that were written by hand. */
public final class Hints {
  private Hints() {}

  /** Sentences for the writer of the equations. A guess never changes a verdict. */
  public static List<String> of(Reduction reduction) {
    if (reduction.equations().isEmpty() && reduction.slips().isEmpty()) {
      return List.of(
          "no equation was read; each is a comment with a tag, such as '# R |- p = q' or"
              + " '# A |- a = p + q'");
    }
    TokenFlowGraph graph = new TokenFlowGraph(reduction);
    List<String> hints = new ArrayList<>(reduction.slips().castToList());
    for (NodeEquation sum : graph.equations()) {
      for (int term : sum.terms()) {
        if (!sum.isAgglomeration() && isLost(graph, term) && isNeeded(graph, sum)) {
          hints.add(swapped(sum.equation(), graph.name(term)));
        }
      }
    }
    return hints;
  }

  /** Whether the node is gone from the residual net, though no equation removes it. */
  private static boolean isLost(TokenFlowGraph graph, int v) {
    boolean defined = graph.isPlace(v) || graph.insertion(v) != null;
    return defined && graph.isRoot(v) && graph.residualPlace(v) < 0;
  }

  /** Whether the node that a redundancy removes is a residual place, or is removed again. */
  private static boolean isNeeded(TokenFlowGraph graph, NodeEquation sum) {
    return graph.residualPlace(sum.node()) >= 0
        || graph.parents(sum.node()).length > sum.terms().length;
  }

  private static String swapped(Equation equation, String lost) {
    return (equation.line() > 0 ? "line " + equation.line() + ": " : "")
        + ("the sides of " + Violation.quote(equation) + " may be swapped: it removes ")
        + (equation.left() + ", the place on its left, and nothing removes " + lost);
  }
}
