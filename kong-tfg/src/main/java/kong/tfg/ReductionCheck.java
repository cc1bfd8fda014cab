package kong.tfg;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import kong.model.Budget;
import kong.model.Reduction;
import kong.model.relation.Truth;
import kong.tfg.ConditionResult.Detail;

/** Tests every {@link Condition} on a reduction. It trusts nothing, declared units included. */
public final class ReductionCheck {
  private ReductionCheck() {}

  /** The results in the order of the conditions. Only A1 to A3 use the budget. */
  public static List<ConditionResult> run(Reduction reduction, Budget budget) {
    TokenFlowGraph graph = new TokenFlowGraph(reduction);
    List<Violation> violations = WellFormedness.violations(graph);
    List<ConditionResult> results = new ArrayList<>();
    for (Condition condition : Condition.values()) {
      if (condition.compareTo(Condition.A1) < 0) {
        Stream<Violation> faults = violations.stream().filter(v -> v.condition() == condition);
        List<Detail> details = faults.map(Violation::detail).toList();
        results.add(
            new ConditionResult(condition, details.isEmpty() ? Truth.YES : Truth.NO, details));
      } else if (!violations.isEmpty()) {
        Detail untested = new Detail("not tested: the graph is not well-formed", 0);
        results.add(new ConditionResult(condition, Truth.UNKNOWN, List.of(untested)));
      }
    }
    results.addAll(violations.isEmpty() ? EEquivalence.check(graph, budget) : List.of());
    return results;
  }
}
