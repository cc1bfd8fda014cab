package kong.pipeline;

import java.util.ArrayList;
import java.util.List;
import kong.model.Budget;
import kong.model.Equation;
import kong.model.Reduction;
import kong.model.io.ReducedNetFile;
import kong.model.relation.Truth;
import kong.pipeline.Finding.Detail;
import kong.tfg.TokenFlowGraph;
import kong.tfg.Violation;
import kong.tfg.Violation.Condition;

/** Tests every condition that the paper puts on a reduction. Trusts nothing, units included. */
public final class ReductionCheck {
  private ReductionCheck() {}

  /** T1 to T4, acyclicity, the roots, then A1 to A3. Only the last three take the budget. */
  public static List<Finding> run(Reduction reduction, Budget budget) {
    List<Violation> violations = TokenFlowGraph.violations(reduction);
    List<Finding> findings = new ArrayList<>();
    for (Condition condition : Condition.values()) {
      List<Detail> details =
          violations.stream()
              .filter(violation -> violation.condition() == condition)
              .map(ReductionCheck::detail)
              .toList();
      Truth holds = details.isEmpty() ? Truth.YES : Truth.NO;
      findings.add(new Finding(condition.label(), condition.meaning(), holds, details));
    }
    findings.addAll(
        violations.isEmpty()
            ? Equivalence.check(TokenFlowGraph.of(reduction), budget)
            : Equivalence.untested());
    return findings;
  }

  private static Detail detail(Violation violation) {
    Equation equation = violation.equation();
    String where = equation == null ? "" : "in `" + ReducedNetFile.format(equation) + "`, ";
    return new Detail(where + violation.reason(), violation.line());
  }
}
