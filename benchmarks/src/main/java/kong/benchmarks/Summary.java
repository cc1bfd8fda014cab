package kong.benchmarks;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The figures of a run, by tool and by the class that Kong's reductions put each net in. */
final class Summary {
  private Summary() {}

  static String of(List<Result> results) {
    Map<String, ReductionClass> classes = new HashMap<>();
    for (Result result : ofTool(results, Result.KONG)) {
      classes.put(result.net(), ReductionClass.of(result.reduction()));
    }
    StringBuilder text = new StringBuilder();
    for (String tool : List.of(Result.KONG, Result.PEER)) {
      List<Result> own = ofTool(results, tool);
      if (!own.isEmpty()) {
        text.append("## ").append(tool).append(": ").append(own.get(0).settings()).append("\n\n");
        text.append(table(own, classes)).append('\n').append(details(own));
      }
    }
    return text.toString();
  }

  static List<Result> ofTool(List<Result> results, String tool) {
    return results.stream().filter(result -> result.tool().equals(tool)).toList();
  }

  private static Table table(List<Result> results, Map<String, ReductionClass> classes) {
    Table table =
        new Table(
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
      List<Result> part =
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

  private static void addRow(Table table, String title, List<Result> results) {
    double[] times = results.stream().mapToDouble(Result::seconds).sorted().toArray();
    long peak = results.stream().mapToLong(Result::peakMegabytes).max().orElse(-1);
    table.add(
        title,
        results.size(),
        results.stream().filter(Result::isComplete).count(),
        Table.percent(mean(results, Result::filling)),
        Table.percent(mean(results, Result::reduction)),
        Table.number((times[(times.length - 1) / 2] + times[times.length / 2]) / 2, 2),
        Table.number(results.stream().mapToDouble(Result::seconds).sum(), 1),
        Table.number(results.stream().mapToDouble(Result::overrun).max().orElse(0), 2),
        peak < 0 ? "" : peak);
  }

  /** Over the results that have the figure. */
  static double mean(List<Result> results, ToDoubleFunction<Result> figure) {
    return results.stream()
        .mapToDouble(figure)
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  private static String details(List<Result> results) {
    StringBuilder text = new StringBuilder();
    text.append("Wrong: ").append(count(results, Result.Status.WRONG));
    text.append(". Failed: ").append(count(results, Result.Status.FAILED));
    text.append(". Open: ").append(count(results, Result.Status.PARTIAL));
    text.append(". Deciding more than the reference can check: ");
    text.append(results.stream().filter(result -> result.unchecked() > 0).count()).append(".\n\n");
    Table open = new Table("Still open", "Places", "Places left", "Open cells", "Filling");
    for (Result result : results) {
      if (result.isFault()) {
        text.append(result.status()).append(' ').append(result.net());
        text.append(": ").append(result.note()).append("\n\n");
      } else if (!result.isComplete()) {
        open.add(
            result.net(),
            result.places() < 0 ? "" : result.places(),
            result.placesLeft() < 0 ? "" : result.placesLeft(),
            result.cells() - result.decided(),
            Table.percent(result.filling()));
      }
    }
    return count(results, Result.Status.PARTIAL) == 0 ? text.toString() : text + "" + open + "\n";
  }

  private static long count(List<Result> results, Result.Status status) {
    return results.stream().filter(result -> result.status() == status).count();
  }
}
