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
import kong.benchmarks.corpus.CorpusNet;
import kong.benchmarks.corpus.NetSelection;
import kong.benchmarks.report.MarkdownTable;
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

/** Measures how far and how fast the reducer gets, in one JVM and without the reading of files. */
@Command(name = "reductions", description = "Measure the reducer, in process.")
final class ReductionsCommand implements Callable<Integer> {
  private static final String SUFFIX = "_reduced.net";

  @Mixin NetSelection selection = new NetSelection();

  @Option(
      names = "--against",
      paramLabel = "FOLDER",
      description = "Also compare with Reduce's NAME_reduced.net for each NAME.net here.")
  @Nullable Path against;

  @Option(names = "--each", description = "Print a line for each net too.")
  boolean each;

  @Option(
      names = "--scale",
      paramLabel = "CELLS",
      description = "Cells of the largest generated net (default: 10000); 0 for none.")
  int scale = 10_000;

  /** The places that one way of reducing leaves of one net, and the time that it takes. */
  private record Reduced(CorpusNet net, int places, int left, double seconds) {
    double ratio() {
      return places == 0 ? 0 : (places - left) / (double) places;
    }
  }

  @Override
  public Integer call() throws IOException {
    List<Reduced> strict = new ArrayList<>();
    List<Reduced> staged = new ArrayList<>();
    int illFormed = 0;
    MarkdownTable nets =
        new MarkdownTable("net", "places", "left", "seconds", "with start-up", "seconds");
    for (CorpusNet instance : selection.instances()) {
      Net net = NetFiles.read(instance.file());
      long start = System.nanoTime();
      Reduction reduction = Reducer.standard().reduce(net);
      Reduced alone = outcome(instance, net, reduction.residual(), start);
      start = System.nanoTime();
      Net last = Reducer.standard().forAnalysis().stages(net).getLast().after();
      Reduced started = outcome(instance, net, last, start);
      illFormed += WellFormedness.violations(reduction).isEmpty() ? 0 : 1;
      strict.add(alone);
      staged.add(started);
      nets.add(
          instance.name(),
          net.placeCount(),
          alone.left(),
          MarkdownTable.number(alone.seconds(), 3),
          started.left(),
          MarkdownTable.number(started.seconds(), 3));
    }
    System.out.print(each ? nets + "\n" : "");
    MarkdownTable summary = new MarkdownTable("", "kong reduce", "analyses, with start-up");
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
    System.out.print(scale <= 0 ? "" : "\n" + ReductionScaling.table(scale));
    return Benchmarks.status(illFormed == 0);
  }

  private static Reduced outcome(CorpusNet instance, Net net, Net residual, long start) {
    double seconds = (System.nanoTime() - start) / 1e9;
    return new Reduced(instance, net.placeCount(), residual.placeCount(), seconds);
  }

  private static List<Object> figures(List<Reduced> all, String column) {
    Reduced slowest = all.stream().max(Comparator.comparingDouble(Reduced::seconds)).orElseThrow();
    return List.of(
        all.size(),
        all.stream().filter(o -> o.ratio() >= 0.25).count(),
        all.stream().filter(o -> o.ratio() >= 0.5).count(),
        all.stream().filter(o -> o.left() == 0).count(),
        MarkdownTable.percent(all.stream().mapToDouble(Reduced::ratio).average().orElseThrow()),
        MarkdownTable.percent(median(all, Reduced::ratio)),
        all.stream().filter(o -> o.left() <= o.net().size(column)).count(),
        MarkdownTable.number(median(all, Reduced::seconds), 3),
        MarkdownTable.number(slowest.seconds(), 3),
        slowest.net().name());
  }

  private static double median(List<Reduced> all, ToDoubleFunction<Reduced> figure) {
    return StatUtils.percentile(all.stream().mapToDouble(figure).toArray(), 50);
  }

  private static MarkdownTable against(Path folder) throws IOException {
    List<Path> outputs;
    try (Stream<Path> files = Files.list(folder)) {
      outputs = files.filter(file -> file.toString().endsWith(SUFFIX)).sorted().toList();
    }
    MarkdownTable table = new MarkdownTable("net", "places", "left by Reduce", "left by Kong");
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
