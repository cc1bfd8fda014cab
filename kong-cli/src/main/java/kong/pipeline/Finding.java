package kong.pipeline;

import java.util.List;
import kong.model.relation.Truth;

/**
 * The outcome of one condition on a reduction.
 *
 * @param details what refutes it, or else how far the exploration went
 */
public record Finding(String condition, String meaning, Truth holds, List<Detail> details) {
  /** A remark, and the line of the equation at fault, or 0. */
  public record Detail(String text, int line) {}

  /** Whether all the conditions hold. */
  public static Truth conjunction(List<Finding> findings) {
    return Truth.of(
        findings.stream().allMatch(finding -> finding.holds() == Truth.YES),
        findings.stream().noneMatch(finding -> finding.holds() == Truth.NO));
  }
}
