package kong.benchmarks;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import kong.benchmarks.Plot.Axis;
import kong.benchmarks.Plot.Point;

/** Two runs over the nets that both have, classed by the reduction ratio of the first. */
final class Comparison {
  private static final double ALLOWED_FACTOR = 1.2;
  private static final double ALLOWED_SECONDS = 0.2;

  private record Pair(Result first, Result second) {
    ReductionClass kind() {
      return ReductionClass.of(first.reduction());
    }

    Stream<Result> both() {
      return Stream.of(first, second);
    }
  }

  private final List<Pair> pairs = new ArrayList<>();
  private final String firstName;
  private final String secondName;

  Comparison(String firstName, List<Result> first, String secondName, List<Result> second) {
    this.firstName = firstName;
    this.secondName = secondName;
    Map<String, Result> byNet = new HashMap<>();
    second.forEach(result -> byNet.put(result.net(), result));
    for (Result result : first) {
      Result other = byNet.get(result.net());
      if (other != null) {
        pairs.add(new Pair(result, other));
      }
    }
  }

  boolean isEmpty() {
    return pairs.isEmpty();
  }

  String report() {
    Table table =
        new Table(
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
        + ("\nComplete only for " + secondName + ": " + lost() + ".\n")
        + slowdowns();
  }

  private List<Pair> of(ReductionClass kind) {
    return pairs.stream().filter(pair -> pair.kind() == kind).toList();
  }

  private static long complete(List<Pair> part, Function<Pair, Result> side) {
    return part.stream().map(side).filter(Result::isComplete).count();
  }

  private static void addRow(Table table, String title, List<Pair> part) {
    long first = complete(part, Pair::first);
    long second = complete(part, Pair::second);
    table.add(
        title,
        part.size(),
        first,
        second,
        second == 0 ? "" : Table.number(first / (double) second, 2),
        Table.percent(Summary.mean(part.stream().map(Pair::first).toList(), Result::filling)),
        Table.percent(Summary.mean(part.stream().map(Pair::second).toList(), Result::filling)));
  }

  private String lost() {
    List<String> nets =
        pairs.stream()
            .filter(pair -> pair.second.isComplete() && !pair.first.isComplete())
            .map(pair -> pair.first.net())
            .toList();
    return nets.isEmpty() ? "none" : String.join(", ", nets);
  }

  private String slowdowns() {
    List<Pair> irreducible = of(ReductionClass.NONE);
    Table table = new Table("Net", firstName + " s", secondName + " s");
    int slow = 0;
    for (Pair pair : irreducible) {
      if (pair.first.seconds() > ALLOWED_FACTOR * pair.second.seconds() + ALLOWED_SECONDS) {
        slow++;
        table.add(
            pair.first.net(),
            Table.number(pair.first.seconds(), 2),
            Table.number(pair.second.seconds(), 2));
      }
    }
    return ("\nOf " + irreducible.size() + " nets that do not reduce, " + firstName)
        + (" is more than 20% plus 0.2 s slower on " + slow + ".\n")
        + (slow == 0 ? "" : "\n" + table);
  }

  private Axis timeAxis(String title) {
    DoubleSummaryStatistics times =
        pairs.stream().flatMap(Pair::both).mapToDouble(Result::seconds).summaryStatistics();
    return Axis.logarithmic(title, Math.max(1e-3, times.getMin()), times.getMax());
  }

  /** How many nets each run completes within a given time per net. */
  Plot cactus() {
    Plot plot =
        new Plot(
            "Complete results within a time per net",
            Axis.linear("Nets complete, of " + pairs.size(), pairs.size()),
            timeAxis("Seconds, whole process"));
    addCurve(plot, Pair::first, firstName, ReductionClass.HIGH.colour);
    addCurve(plot, Pair::second, secondName, ReductionClass.FAIR.colour);
    return plot;
  }

  private void addCurve(Plot plot, Function<Pair, Result> side, String name, String colour) {
    List<Point> points = new ArrayList<>();
    pairs.stream()
        .map(side)
        .filter(Result::isComplete)
        .mapToDouble(Result::seconds)
        .sorted()
        .forEachOrdered(seconds -> points.add(new Point(points.size() + 1, seconds)));
    plot.line(points, colour);
    plot.legend(colour, name + " (" + points.size() + ")");
  }

  /** The dashed line marks a tenfold gain. */
  Plot times() {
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

  Plot fillings() {
    Plot plot =
        new Plot(
            "Filling ratio",
            Axis.linear("Percent: " + secondName, 100),
            Axis.linear("Percent: " + firstName, 100));
    plot.guide(new Point(0, 0), new Point(100, 100), false);
    return scatter(plot, result -> 100 * result.filling());
  }

  private Plot scatter(Plot plot, ToDoubleFunction<Result> figure) {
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
