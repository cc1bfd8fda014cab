package kong.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import kong.model.Net;
import kong.model.Reduction;
import kong.model.io.NetFiles;
import kong.model.io.ReducedNetFile;
import kong.reduce.Reducer;
import kong.tfg.WellFormedness;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How far and how fast the reducer gets, measured in one JVM and without the reading of files. */
@Command(name = "reductions", description = "Measure the reducer, in process.")
final class ReductionSurvey implements Callable<Integer> {
  private static final String SUFFIX = "_reduced.net";

  @Mixin Selection selection = new Selection();

  @Option(
      names = "--against",
      paramLabel = "FOLDER",
      description = "Also compare with Reduce's NAME_reduced.net for each NAME.net here.")
  @Nullable Path against;

  @Option(names = "--each", description = "Print a line for each net too.")
  boolean each;

  /** One way to reduce one net. */
  private record Outcome(Instance net, int places, int left, double seconds) {
    double ratio() {
      return places == 0 ? 0 : (places - left) / (double) places;
    }
  }

  @Override
  public Integer call() throws IOException {
    List<Outcome> strict = new ArrayList<>();
    List<Outcome> staged = new ArrayList<>();
    int illFormed = 0;
    Table nets = new Table("net", "places", "left", "seconds", "with start-up", "seconds");
    for (Instance instance : selection.instances()) {
      Net net = NetFiles.read(instance.file());
      long start = System.nanoTime();
      Reduction reduction = Reducer.standard().reduce(net);
      Outcome alone = outcome(instance, net, reduction.residual(), start);
      start = System.nanoTime();
      Net last = Reducer.standard().brisk().stages(net).getLast().after();
      Outcome started = outcome(instance, net, last, start);
      illFormed += WellFormedness.violations(reduction).isEmpty() ? 0 : 1;
      strict.add(alone);
      staged.add(started);
      nets.add(
          instance.name(),
          net.placeCount(),
          alone.left(),
          Table.number(alone.seconds(), 3),
          started.left(),
          Table.number(started.seconds(), 3));
    }
    System.out.print(each ? nets + "\n" : "");
    Table summary = new Table("", "kong reduce", "analyses, with start-up");
    List<List<Object>> columns =
        List.of(
            figures(strict, "places_after_local_rules"), figures(staged, "places_after_start_up"));
    List<String> labels =
        List.of(
            "nets",
            "lose a quarter of their places",
            "lose half",
            "lose all",
            "mean ratio",
            "median ratio",
            "no more places than the index says",
            "median seconds",
            "most seconds",
            "slowest net");
    for (int i = 0; i < labels.size(); i++) {
      summary.add(labels.get(i), columns.get(0).get(i), columns.get(1).get(i));
    }
    System.out.print(summary + "\nIll-formed graphs: " + illFormed + "\n");
    System.out.print(against == null ? "" : "\n" + against(against));
    return Benchmarks.status(illFormed == 0);
  }

  private static Outcome outcome(Instance instance, Net net, Net residual, long start) {
    double seconds = (System.nanoTime() - start) / 1e9;
    return new Outcome(instance, net.placeCount(), residual.placeCount(), seconds);
  }

  private static List<Object> figures(List<Outcome> all, String column) {
    Outcome slowest = all.stream().max(Comparator.comparingDouble(Outcome::seconds)).orElseThrow();
    return List.of(
        all.size(),
        all.stream().filter(o -> o.ratio() >= 0.25).count(),
        all.stream().filter(o -> o.ratio() >= 0.5).count(),
        all.stream().filter(o -> o.left() == 0).count(),
        Table.percent(all.stream().mapToDouble(Outcome::ratio).average().orElseThrow()),
        Table.percent(median(all, Outcome::ratio)),
        all.stream().filter(o -> o.left() <= o.net().size(column)).count(),
        Table.number(median(all, Outcome::seconds), 3),
        Table.number(slowest.seconds(), 3),
        slowest.net().name());
  }

  private static double median(List<Outcome> all, ToDoubleFunction<Outcome> figure) {
    return StatUtils.percentile(all.stream().mapToDouble(figure).toArray(), 50);
  }

  private static Table against(Path folder) throws IOException {
    List<Path> outputs;
    try (Stream<Path> files = Files.list(folder)) {
      outputs = files.filter(file -> file.toString().endsWith(SUFFIX)).sorted().toList();
    }
    Table table = new Table("net", "places", "left by Reduce", "left by Kong");
    int[] totals = new int[3];
    for (Path output : outputs) {
      String name = String.valueOf(output.getFileName()).replace(SUFFIX, "");
      Net net = NetFiles.read(folder.resolve(name + ".net"));
      int theirs = ReducedNetFile.read(output, net).residual().placeCount();
      int ours = Reducer.standard().reduce(net).residual().placeCount();
      table.add(name, net.placeCount(), theirs, ours);
      totals[0] += net.placeCount();
      totals[1] += theirs;
      totals[2] += ours;
    }
    table.add("total", totals[0], totals[1], totals[2]);
    return table;
  }
}
