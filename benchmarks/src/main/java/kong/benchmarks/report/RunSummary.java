package kong.benchmarks.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The figures of a run, by tool and by the class that Kong's reductions put each net in. */
public final class RunSummary {
  private RunSummary() {}

  public static String of(List<Measurement> results) {
    Map<String, ReductionClass> classes = new HashMap<>();
    for (Measurement result : ofTool(results, Measurement.KONG)) {
      classes.put(result.net(), ReductionClass.of(result.reduction()));
    }
    StringBuilder text = new StringBuilder();
    for (String tool : List.of(Measurement.KONG, Measurement.PEER)) {
      List<Measurement> own = ofTool(results, tool);
      if (!own.isEmpty()) {
        text.append("## ").append(tool).append(": ").append(own.get(0).settings()).append("\n\n");
        text.append(table(own, classes)).append('\n').append(details(own));
      }
    }
    return text.toString();
  }

  public static List<Measurement> ofTool(List<Measurement> results, String tool) {
    return results.stream().filter(result -> result.tool().equals(tool)).toList();
  }

  private static MarkdownTable table(
      List<Measurement> results, Map<String, ReductionClass> classes) {
    MarkdownTable table =
        new MarkdownTable(
            "Reduction",
            "Cases",
            "Complete",
            "Mean filling",
            "Mean reduction",
            "Median s",
            "Total s",
            "Worst overrun s",
            "Peak MB");
    for (ReductionClass kind : ReductionClass.values()) {
      List<Measurement> part =
          results.stream()
              .filter(result -> classes.getOrDefault(result.net(), ReductionClass.UNKNOWN) == kind)
              .toList();
      if (!part.isEmpty() && part.size() < results.size()) {
        addRow(table, kind.title, part);
      }
    }
    addRow(table, "All", results);
    return table;
  }

  private static void addRow(MarkdownTable table, String title, List<Measurement> results) {
    double[] times = results.stream().mapToDouble(Measurement::seconds).sorted().toArray();
    long peak = results.stream().mapToLong(Measurement::peakMegabytes).max().orElse(-1);
    table.add(
        title,
        results.size(),
        results.stream().filter(Measurement::isComplete).count(),
        MarkdownTable.percent(mean(results, Measurement::filling)),
        MarkdownTable.percent(mean(results, Measurement::reduction)),
        MarkdownTable.number((times[(times.length - 1) / 2] + times[times.length / 2]) / 2, 2),
        MarkdownTable.number(results.stream().mapToDouble(Measurement::seconds).sum(), 1),
        MarkdownTable.number(results.stream().mapToDouble(Measurement::overrun).max().orElse(0), 2),
        peak < 0 ? "" : peak);
  }

  /** Averages a figure over the results that have it. */
  static double mean(List<Measurement> results, ToDoubleFunction<Measurement> figure) {
    return results.stream()
        .mapToDouble(figure)
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  private static String details(List<Measurement> results) {
    StringBuilder text = new StringBuilder();
    text.append("Wrong: ").append(count(results, Measurement.Status.WRONG));
    text.append(". Failed: ").append(count(results, Measurement.Status.FAILED));
    text.append(". Open: ").append(count(results, Measurement.Status.PARTIAL));
    text.append(". Deciding more than the reference can check: ");
    text.append(results.stream().filter(result -> result.unchecked() > 0).count()).append(".\n\n");
    text.append(againstReference(results));
    MarkdownTable open =
        new MarkdownTable("Still open", "Places", "Places left", "Open cells", "Filling");
    for (Measurement result : results) {
      if (result.isFault() || !result.note().isEmpty()) {
        text.append(result.status()).append(' ').append(result.net());
        text.append(": ").append(result.note()).append("\n\n");
      }
      if (result.status() == Measurement.Status.PARTIAL) {
        open.add(
            result.net(),
            result.places() < 0 ? "" : result.places(),
            result.placesLeft() < 0 ? "" : result.placesLeft(),
            result.cells() - result.decided(),
            MarkdownTable.percent(result.filling()));
      }
    }
    return count(results, Measurement.Status.PARTIAL) == 0
        ? text.toString()
        : text + "" + open + "\n";
  }

  private static String againstReference(List<Measurement> results) {
    List<Measurement> sound = results.stream().filter(result -> !result.isFault()).toList();
    if (sound.stream().anyMatch(result -> result.missed() < 0)) {
      return "";
    }
    return "Cells or values that the reference confirms: "
        + sound.stream().mapToLong(result -> result.decided() - result.unchecked()).sum()
        + ". Its 1s or published values left open: "
        + sound.stream().mapToLong(Measurement::missed).sum()
        + ". Nets that leave one open: "
        + sound.stream().filter(result -> result.missed() > 0).count()
        + ".\n\n";
  }

  private static long count(List<Measurement> results, Measurement.Status status) {
    return results.stream().filter(result -> result.status() == status).count();
  }
}
