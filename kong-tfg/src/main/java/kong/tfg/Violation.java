package kong.tfg;

import kong.model.Equation;
import kong.model.io.ReducedNetFile;
import org.jspecify.annotations.Nullable;

/**
 * One reason why equations form no well-formed Token Flow Graph.
 *
 * @param equation the equation at fault, unless the fault is a missing one
 */
public record Violation(Condition condition, @Nullable Equation equation, String reason) {
  /** The paper's four conditions, and the two properties that it assumes beside them. */
  public enum Condition {
    T1("T1", "no unused names"),
    T2("T2", "constants are roots"),
    T3("T3", "nodes are removed only once"),
    T4("T4", "the arcs are all and only the equations"),
    ACYCLIC("acyclic", "no node depends on itself"),
    ROOTS("roots", "the roots are the constants and the residual places");

    private final String label;
    private final String meaning;

    Condition(String label, String meaning) {
      this.label = label;
      this.meaning = meaning;
    }

    public String label() {
      return label;
    }

    public String meaning() {
      return meaning;
    }
  }

  /** The line of the equation at fault, or 0. */
  public int line() {
    return equation == null ? 0 : equation.line();
  }

  /** The condition, the equation and the reason, in one line. */
  public String message() {
    String where = equation == null ? "" : " at `" + ReducedNetFile.format(equation) + "`";
    return condition.label() + " (" + condition.meaning() + ") fails" + where + ": " + reason;
  }
}
