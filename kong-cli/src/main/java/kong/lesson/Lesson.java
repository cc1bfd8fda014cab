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
import kong.tfg.Violation;
import kong.tfg.WellFormedness;
import org.jspecify.annotations.Nullable;

/**
 * The results that a lesson page shows about a reduction. A reduction from a file is never trusted:
 * the matrix is computed without it, and compared with what it yields.
 *
 * @param lifted the answer by way of this reduction; none if it is unusable, or too large to show
 * @param matrix the relation of the net; none if it is too large to show
 * @param refutation why a well-formed reduction is wrong, if that was noticed
 */
public record Lesson(
    Reduction reduction,
    boolean fromFile,
    DisplayNames names,
    Diagram graph,
    List<Violation> violations,
    @Nullable Analysis<ConcurrencyRelation> lifted,
    @Nullable ConcurrencyRelation matrix,
    @Nullable String refutation) {
  /** The most rows of a matrix on the page. */
  static final int MOST_ROWS = 2000;

  /** Leaves cells undecided when the budget is spent. */
  public static Lesson of(Reduction reduction, boolean fromFile, Budget budget) {
    Net net = reduction.original();
    DisplayNames names = DisplayNames.brief(net);
    List<Violation> violations = WellFormedness.violations(reduction);
    Analysis<ConcurrencyRelation> lifted = null;
    ConcurrencyRelation matrix = null;
    String refutation = null;
    if (net.placeCount() <= MOST_ROWS) {
      PipelineOptions options = PipelineOptions.standard();
      try {
        if (violations.isEmpty()) {
          Budget share = fromFile ? half(budget) : budget;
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
    return new Lesson(reduction, fromFile, names, graph, violations, lifted, matrix, refutation);
  }

  private static Budget half(Budget budget) {
    return budget.atMost(Duration.ofNanos(budget.remainingNanos() / 2));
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
    return !violations.isEmpty() || refutation != null;
  }
}
