package kong.benchmarks.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import kong.benchmarks.report.Plot.Axis;
import kong.benchmarks.report.Plot.Point;

/** Compares two runs on the nets that both have, classed by the reduction ratio of the first. */
public final class RunComparison {
  // A run counts as slower only beyond this factor and margin, which cover the noise of timing.
  private static final double ALLOWED_FACTOR = 1.2;
  private static final double ALLOWED_SECONDS = 0.2;

  private record Pair(Measurement first, Measurement second) {
    ReductionClass kind() {
      return ReductionClass.of(first.reduction());
    }

    Stream<Measurement> both() {
      return Stream.of(first, second);
    }
  }

  private final List<Pair> pairs = new ArrayList<>();
  private final String firstName;
  private final String secondName;

  public RunComparison(
      String firstName, List<Measurement> first, String secondName, List<Measurement> second) {
    this.firstName = firstName;
    this.secondName = secondName;
    Map<String, Measurement> byNet = new HashMap<>();
    second.forEach(result -> byNet.put(result.net(), result));
    for (Measurement result : first) {
      Measurement other = byNet.get(result.net());
      if (other != null) {
        pairs.add(new Pair(result, other));
      }
    }
  }

  public boolean isEmpty() {
    return pairs.isEmpty();
  }

  public String report() {
    MarkdownTable table =
        new MarkdownTable(
            "Reduction",
            "Nets",
            "Complete: " + firstName,
            "Complete: " + secondName,
            "Ratio",
            "Filling: " + firstName,
            "Filling: " + secondName);
    for (ReductionClass kind : ReductionClass.values()) {
      if (!of(kind).isEmpty()) {
        addRow(table, kind.title, of(kind));
      }
    }
    addRow(table, "All", pairs);
    return table
        + ("\nNot complete: " + (pairs.size() - complete(pairs, Pair::first)) + " for " + firstName)
        + (", " + (pairs.size() - complete(pairs, Pair::second)) + " for " + secondName + ".\n")
        + ("\nComplete only for " + secondName + ": " + completeOnlyInSecond() + ".\n")
        + slowdowns();
  }

  private List<Pair> of(ReductionClass kind) {
    return pairs.stream().filter(pair -> pair.kind() == kind).toList();
  }

  private static long complete(List<Pair> part, Function<Pair, Measurement> side) {
    return part.stream().map(side).filter(Measurement::isComplete).count();
  }

  private static void addRow(MarkdownTable table, String title, List<Pair> part) {
    long first = complete(part, Pair::first);
    long second = complete(part, Pair::second);
    table.add(
        title,
        part.size(),
        first,
        second,
        second == 0 ? "" : MarkdownTable.number(first / (double) second, 2),
        MarkdownTable.percent(
            RunSummary.mean(part.stream().map(Pair::first).toList(), Measurement::filling)),
        MarkdownTable.percent(
            RunSummary.mean(part.stream().map(Pair::second).toList(), Measurement::filling)));
  }

  private String completeOnlyInSecond() {
    List<String> nets =
        pairs.stream()
            .filter(pair -> pair.second.isComplete() && !pair.first.isComplete())
            .map(pair -> pair.first.net())
            .toList();
    return nets.isEmpty() ? "none" : String.join(", ", nets);
  }

  private String slowdowns() {
    List<Pair> irreducible = of(ReductionClass.NONE);
    MarkdownTable table = new MarkdownTable("Net", firstName + " s", secondName + " s");
    int slow = 0;
    for (Pair pair : irreducible) {
      if (pair.first.seconds() > ALLOWED_FACTOR * pair.second.seconds() + ALLOWED_SECONDS) {
        slow++;
        table.add(
            pair.first.net(),
            MarkdownTable.number(pair.first.seconds(), 2),
            MarkdownTable.number(pair.second.seconds(), 2));
      }
    }
    return ("\nOf " + irreducible.size() + " nets that do not reduce, " + firstName)
        + (" is more than 20% plus 0.2 s slower on " + slow + ".\n")
        + (slow == 0 ? "" : "\n" + table);
  }

  private Axis timeAxis(String title) {
    DoubleSummaryStatistics times =
        pairs.stream().flatMap(Pair::both).mapToDouble(Measurement::seconds).summaryStatistics();
    return Axis.logarithmic(title, Math.max(1e-3, times.getMin()), times.getMax());
  }

  /** Plots how many nets each run completes within a given time per net. */
  public Plot cactus() {
    Plot plot =
        new Plot(
            "Complete results within a time per net",
            Axis.linear("Nets complete, of " + pairs.size(), pairs.size()),
            timeAxis("Seconds, whole process"));
    addCurve(plot, Pair::first, firstName, ReductionClass.HIGH.colour);
    addCurve(plot, Pair::second, secondName, ReductionClass.FAIR.colour);
    return plot;
  }

  private void addCurve(Plot plot, Function<Pair, Measurement> side, String name, String colour) {
    List<Point> points = new ArrayList<>();
    pairs.stream()
        .map(side)
        .filter(Measurement::isComplete)
        .mapToDouble(Measurement::seconds)
        .sorted()
        .forEachOrdered(seconds -> points.add(new Point(points.size() + 1, seconds)));
    plot.line(points, colour);
    plot.legend(colour, name + " (" + points.size() + ")");
  }

  /** Plots one run's time against the other's. The dashed line marks a tenfold gain. */
  public Plot times() {
    Axis axis = timeAxis("Seconds: " + secondName);
    Plot plot =
        new Plot(
            "Time to a complete result (on the edge: not complete)",
            axis,
            timeAxis("Seconds: " + firstName));
    plot.guide(new Point(axis.least(), axis.least()), new Point(axis.most(), axis.most()), false);
    plot.guide(
        new Point(10 * axis.least(), axis.least()), new Point(axis.most(), axis.most() / 10), true);
    return scatter(plot, result -> result.isComplete() ? result.seconds() : axis.most());
  }

  /** Plots one run's filling ratio against the other's. */
  public Plot fillings() {
    Plot plot =
        new Plot(
            "Filling ratio",
            Axis.linear("Percent: " + secondName, 100),
            Axis.linear("Percent: " + firstName, 100));
    plot.guide(new Point(0, 0), new Point(100, 100), false);
    return scatter(plot, result -> 100 * result.filling());
  }

  private Plot scatter(Plot plot, ToDoubleFunction<Measurement> figure) {
    for (ReductionClass kind : ReductionClass.values()) {
      for (Pair pair : of(kind)) {
        Point point =
            new Point(figure.applyAsDouble(pair.second), figure.applyAsDouble(pair.first));
        plot.dot(point, kind.colour, pair.first.net());
      }
      if (!of(kind).isEmpty()) {
        plot.legend(kind.colour, "Reduction: " + kind.title);
      }
    }
    return plot;
  }
}
