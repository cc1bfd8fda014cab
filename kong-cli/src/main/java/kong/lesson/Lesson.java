package kong.lesson;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import kong.draw.Diagram;
import kong.draw.DisplayNames;
import kong.draw.GraphDiagram;
import kong.model.Budget;
import kong.model.Net;
import kong.model.Reduction;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
import kong.pipeline.Analysis;
import kong.pipeline.FalseFactException;
import kong.pipeline.Pipeline;
import kong.pipeline.PipelineOptions;
import kong.tfg.ConditionResult;
import kong.tfg.ReductionCheck;
import org.jspecify.annotations.Nullable;

/**
 * The results that a lesson page shows about a reduction. A reduction from a file is never trusted:
 * it is checked, and the matrix is computed without it and compared with what it yields.
 *
 * @param conditions the results of {@link ReductionCheck}
 * @param lifted the answer by way of this reduction; none if it is wrong, or too large to show
 * @param matrix the relation of the net; none if it is too large to show
 * @param refutation why a reduction is wrong though the check refuted no condition
 */
public record Lesson(
    Reduction reduction,
    boolean fromFile,
    DisplayNames names,
    Diagram graph,
    List<ConditionResult> conditions,
    @Nullable Analysis<ConcurrencyRelation> lifted,
    @Nullable ConcurrencyRelation matrix,
    @Nullable String refutation) {
  /** The most rows of a matrix on the page. */
  static final int MOST_ROWS = 2000;

  /** Kong's rules are proved, so a longer test of its own reduction would only delay the page. */
  private static final Duration TIME_FOR_OWN_CHECK = Duration.ofSeconds(2);

  /** Checks for at most half of the budget, and leaves cells undecided when it is spent. */
  public static Lesson of(Reduction reduction, boolean fromFile, Budget budget) {
    return of(reduction, fromFile, check(reduction, fromFile, budget.share(0.5)), budget);
  }

  /** The same, given the results of {@link #check}. */
  public static Lesson of(
      Reduction reduction, boolean fromFile, List<ConditionResult> conditions, Budget budget) {
    Net net = reduction.original();
    DisplayNames names = DisplayNames.brief(net);
    Analysis<ConcurrencyRelation> lifted = null;
    ConcurrencyRelation matrix = null;
    String refutation = null;
    if (net.placeCount() <= MOST_ROWS) {
      PipelineOptions options = PipelineOptions.standard();
      try {
        if (ConditionResult.conjunction(conditions) != Truth.NO) {
          Budget share = fromFile ? budget.share(0.5) : budget;
          lifted = Pipeline.concurrent(net, options.withGiven(reduction), share);
        }
      } catch (FalseFactException wrong) {
        refutation = wrong.getMessage() + (wrong.line() > 0 ? " (line " + wrong.line() + ")" : "");
      }
      matrix =
          (lifted == null || fromFile ? Pipeline.concurrent(net, options, budget) : lifted)
              .answer();
      if (lifted != null) {
        refutation = difference(net, names, lifted.answer(), matrix).orElse(null);
      }
    }
    Diagram graph = GraphDiagram.of(reduction, names);
    lifted = refutation == null ? lifted : null;
    return new Lesson(reduction, fromFile, names, graph, conditions, lifted, matrix, refutation);
  }

  /** Tests what {@code kong check} tests. */
  public static List<ConditionResult> check(Reduction reduction, boolean fromFile, Budget budget) {
    return ReductionCheck.run(reduction, fromFile ? budget : budget.atMost(TIME_FOR_OWN_CHECK));
  }

  private static Optional<String> difference(
      Net net, DisplayNames names, ConcurrencyRelation claim, ConcurrencyRelation truth) {
    return truth
        .clashWith(claim)
        .map(
            cell -> {
              Truth actual = truth.get(cell.row(), cell.column());
              return "it gives %s for %s and %s, but the net has %s"
                  .formatted(
                      actual.not().symbol(),
                      names.place(net.placeId(cell.column())),
                      names.place(net.placeId(cell.row())),
                      actual.symbol());
            });
  }

  /** Whether the reduction is ill formed, or was shown to be wrong. */
  public boolean hasFailed() {
    return ConditionResult.conjunction(conditions) == Truth.NO || refutation != null;
  }
}
