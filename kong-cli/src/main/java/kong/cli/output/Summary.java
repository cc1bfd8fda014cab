package kong.cli.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import kong.api.AnalysisResult;
import kong.api.Answer;
import kong.api.CellTable;
import kong.api.TableResult;
import kong.bridge.Bridge;
import kong.cli.option.AnalysisOptions;
import kong.cli.option.ProgressLine;
import kong.cli.process.Failures;
import kong.cli.process.Invocation;
import kong.cli.process.Seconds;
import kong.model.Net;
import kong.model.Reduction;
import kong.model.io.text.PlaceLabels;
import kong.model.relation.Truth;
import kong.oracle.Contribution;
import kong.pipeline.Analysis;
import kong.pipeline.Phase;

/**
 * How a run of {@code conc} or {@code dead} went.
 *
 * @param analysis the statistics behind the result
 */
public record Summary(TableResult result, Analysis<?> analysis) {
  public Summary(TableResult result) {
    this(result, Bridge.inside(result, Analysis.class));
  }

  /** Writes on standard error the details that were asked for, any notes, and one last line. */
  public void log(AnalysisOptions options, Invocation invocation) {
    if (options.verbose) {
      logDetails(invocation);
    }
    if (options.shows.time) {
      logTimes(invocation);
    }
    Net net = analysis.reduced().net();
    if (analysis.unsafePlace().isPresent()) {
      String place = PlaceLabels.of(net).get(analysis.unsafePlace().getAsInt());
      invocation.note("the net is not safe: place " + place + " can hold two tokens");
    }
    if (result.stopReason() == AnalysisResult.StopReason.OUT_OF_MEMORY) {
      invocation.note("the heap was too small to go on; " + Failures.MORE_MEMORY);
    }
    if (invocation.isInBatch() && result.isComplete()) {
      return;
    }
    Reduction reduction = analysis.reduced().reduction();
    invocation.remark(
        "kong: "
            + (net.placeCount() + " -> " + reduction.residual().placeCount() + " places")
            + (" (reduction " + BigDecimal.valueOf(Math.round(1000 * reduction.ratio()), 1) + "%)")
            + ("; " + completeness())
            + ("; " + safety())
            + ("; " + Seconds.format(invocation.elapsed().toNanos()) + " s"));
  }

  private String completeness() {
    if (result.isComplete()) {
      return "complete";
    }
    String why =
        switch (result.stopReason()) {
          case TIMEOUT -> "timeout";
          case CANCELLED -> "interrupted";
          case OUT_OF_MEMORY -> "out of memory";
          default -> "no engine can decide more";
        };
    return "partial (" + ProgressLine.percent(result.fillingRatio()) + " filled, " + why + ")";
  }

  private String safety() {
    if (analysis.safe() == Truth.YES) {
      return analysis.reduced().net().declaredSafe() ? "safe as declared" : "safe";
    }
    return analysis.safe() == Truth.NO ? "not safe" : "safety unknown";
  }

  private void logDetails(Invocation invocation) {
    for (Map.Entry<Phase, Duration> time : analysis.times().entrySet()) {
      String name = time.getKey().name().toLowerCase(Locale.ROOT).replace('_', '-');
      invocation.log(
          "kong: stage " + name + ": " + Seconds.format(time.getValue().toNanos()) + " s");
    }
    for (Contribution engine : analysis.contributions()) {
      invocation.log(
          ("kong: engine " + engine.engine() + ": " + Seconds.format(engine.nanos()) + " s, ")
              + (engine.cells() + " cells")
              + (engine.outOfMemory() ? ", out of memory" : ""));
    }
    CellTable table = result.table();
    invocation.log("kong: " + table.undecided() + " of " + table.cells() + " cells undecided");
  }

  /** The line that scripts for the Python Kong read after the result. */
  private void logTimes(Invocation invocation) {
    long oracle = nanos(Phase.ORACLE);
    long lift = nanos(Phase.LIFT);
    invocation.log(
        ("# Computation time: " + Seconds.format(oracle + lift))
            + (" (Oracle: " + Seconds.format(oracle))
            + (" + Change of Dimension: " + Seconds.format(lift) + ")"));
  }

  private long nanos(Phase phase) {
    return analysis.times().getOrDefault(phase, Duration.ZERO).toNanos();
  }

  /** The names of the cells of {@link #row}. */
  public static List<String> columns() {
    return List.of("size", "residual_places", "complete", "safe", "ones", "zeros", "undecided");
  }

  public List<String> row() {
    CellTable table = result.table();
    return Stream.of(
            table.size(),
            analysis.reduced().reduction().residual().placeCount(),
            result.isComplete() ? "yes" : "no",
            analysis.safe().name().toLowerCase(Locale.ROOT),
            table.ones(),
            table.cells() - table.ones() - table.undecided(),
            table.undecided())
        .map(String::valueOf)
        .toList();
  }

  void writeTo(JsonGenerator json) throws IOException {
    Reduction reduction = analysis.reduced().reduction();
    json.writeStringField("net", analysis.reduced().net().name());
    json.writeBooleanField("complete", result.isComplete());
    json.writeNumberField("filling", result.fillingRatio());
    Json.writeAnswer(json, "safe", Answer.valueOf(analysis.safe().name()));
    json.writeNumberField("residualPlaces", reduction.residual().placeCount());
    json.writeNumberField("reductionRatio", reduction.ratio());
  }
}
