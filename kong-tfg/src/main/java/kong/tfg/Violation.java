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
  /** The line of the equation at fault, or 0. */
  public int line() {
    return equation == null ? 0 : equation.line();
  }

  /** The condition, the equation and the reason, in one line. */
  public String message() {
    String where = equation == null ? "" : " at " + quote(equation);
    return condition.label() + " (" + condition.meaning() + ") fails" + where + ": " + reason;
  }

  ConditionResult.Detail detail() {
    String where = equation == null ? "" : "in " + quote(equation) + ", ";
    return new ConditionResult.Detail(where + reason, line());
  }

  static String quote(Equation equation) {
    return "`" + ReducedNetFile.format(equation) + "`";
  }
}
