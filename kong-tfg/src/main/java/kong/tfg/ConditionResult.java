package kong.tfg;

import java.util.List;
import kong.model.relation.Truth;
import org.jspecify.annotations.Nullable;

/**
 * Whether a reduction meets one {@link Condition}, given by its label and its meaning.
 *
 * @param details what refutes it, or else how far the exploration went
 * @param counterexample the run that refutes A1, A2 or A3
 */
public record ConditionResult(
    String condition,
    String meaning,
    Truth holds,
    List<Detail> details,
    @Nullable Counterexample counterexample) {
  /** A remark, and the line of the equation at fault, or 0. */
  public record Detail(String text, int line) {}

  ConditionResult(Condition condition, Truth holds, List<Detail> details) {
    this(condition.label(), condition.meaning(), holds, details, null);
  }

  /** Whether all the conditions hold. */
  public static Truth conjunction(List<ConditionResult> results) {
    return Truth.of(
        results.stream().allMatch(result -> result.holds() == Truth.YES),
        results.stream().noneMatch(result -> result.holds() == Truth.NO));
  }
}
