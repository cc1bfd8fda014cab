package kong.api;

import java.util.List;
import java.util.Optional;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
import kong.pipeline.Analysis;
import kong.pipeline.FalseFactException;
import kong.pipeline.Pipeline;
import kong.pipeline.TooLargeException;
import org.jspecify.annotations.Nullable;

/** Whether two reductions of a net lead to the same concurrency relation. */
public final class Agreement extends AnalysisResult {
  private final Answer same;
  private final @Nullable String remark;

  private Agreement(StopReason stopReason, Answer same, @Nullable String remark) {
    super(stopReason, List.of());
    this.same = same;
    this.remark = remark;
  }

  static Agreement of(Inquiry run, NetReduction first, NetReduction second) {
    NetReduction suspect = first;
    try {
      Analysis<ConcurrencyRelation> one = matrix(run, first);
      suspect = second;
      Analysis<ConcurrencyRelation> other = matrix(run, second);
      ConcurrencyRelation.Cell cell = one.answer().clashWith(other.answer()).orElse(null);
      if (cell != null) {
        List<String> labels = run.source.placeLabels();
        Truth value = one.answer().get(cell.row(), cell.column());
        return refuted(
            second,
            ("the cell of " + labels.get(cell.column()) + " and " + labels.get(cell.row()))
                + (" is " + value.not().symbol() + ", but " + value.symbol())
                + (" with " + first.name));
      }
      StopReason stop = run.stopReason((one.isComplete() ? other : one).ending());
      return new Agreement(stop, stop == StopReason.COMPLETE ? Answer.YES : Answer.UNKNOWN, null);
    } catch (TooLargeException tooLarge) {
      return new Agreement(StopReason.OUT_OF_MEMORY, Answer.UNKNOWN, tooLarge.getMessage());
    } catch (FalseFactException wrong) {
      return refuted(suspect, "" + wrong.getMessage());
    }
  }

  private static Analysis<ConcurrencyRelation> matrix(Inquiry run, NetReduction given) {
    return Pipeline.concurrent(run.net, run.options.withGiven(given.reduction), run.freshBudget());
  }

  private static Agreement refuted(NetReduction reduction, String why) {
    return new Agreement(StopReason.COMPLETE, Answer.NO, reduction.name + ": " + why);
  }

  /** {@return no if a cell differs or a reduction is refuted, and unknown if cells are open} */
  public Answer sameMatrix() {
    return same;
  }

  /** {@return a line on what differs, or on why the matrices could not be built} */
  public Optional<String> remark() {
    return Optional.ofNullable(remark);
  }
}
