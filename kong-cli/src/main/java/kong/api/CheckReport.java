package kong.api;

import java.util.List;
import kong.tfg.ConditionResult;
import kong.tfg.ReductionCheck;

/** Which of the paper's conditions a reduction meets. */
public final class CheckReport extends AnalysisResult {
  /** A condition such as T1 or A2. The remarks say what refutes it, or how far the test went. */
  public record CheckedCondition(String name, String meaning, Answer holds, List<Remark> remarks) {}

  /** A remark on a condition, with the line of the equation at fault, or 0. */
  public record Remark(String text, int line) {}

  private final List<ConditionResult> findings;

  private CheckReport(Inquiry run, List<ConditionResult> findings) {
    super(run.stopReason(ConditionResult.conjunction(findings)), run.details);
    this.findings = findings;
  }

  static CheckReport of(Inquiry run, NetReduction reduction) {
    return new CheckReport(run, ReductionCheck.run(reduction.reduction, run.budget));
  }

  /** {@return whether all the conditions hold} */
  public Answer holds() {
    return Answer.of(ConditionResult.conjunction(findings));
  }

  /** {@return the conditions on the Token Flow Graph, then A1 to A3} */
  public List<CheckedCondition> conditions() {
    return findings.stream().map(CheckReport::publish).toList();
  }

  private static CheckedCondition publish(ConditionResult finding) {
    return new CheckedCondition(
        finding.condition(),
        finding.meaning(),
        Answer.of(finding.holds()),
        finding.details().stream().map(d -> new Remark(d.text(), d.line())).toList());
  }
}
