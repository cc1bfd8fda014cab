package kong.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import kong.benchmarks.corpus.CorpusNet;
import kong.benchmarks.corpus.NetSelection;
import kong.benchmarks.report.MarkdownTable;
import kong.model.Net;
import kong.model.Reduction;
import kong.model.io.NetFiles;
import kong.reduce.Reducer;
import kong.tfg.WellFormedness;
import org.apache.commons.math3.stat.StatUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Measures how far and how fast the reducer gets, in one JVM and without the reading of files. */
@Command(name = "reductions", description = "Measure the reducer, in process.")
final class ReductionsCommand implements Callable<Integer> {
  @Mixin NetSelection selection = new NetSelection();

  @Option(names = "--each", description = "Print a line for each net too.")
  boolean each;

  /** The places that one way of reducing leaves of one net, and the time that it takes. */
  private record Reduced(CorpusNet net, int places, int left, double seconds) {
    double ratio() {
      return places == 0 ? 0 : (places - left) / (double) places;
    }
  }

  @Override
  public Integer call() throws IOException {
    List<Reduced> plain = new ArrayList<>();
    List<Reduced> staged = new ArrayList<>();
    int illFormed = 0;
    MarkdownTable nets =
        new MarkdownTable("net", "places", "left", "seconds", "with start-up", "seconds");
    for (CorpusNet instance : selection.instances()) {
      Net net = NetFiles.read(instance.file());
      long start = System.nanoTime();
      Reduction reduction = Reducer.standard().reduce(net);
      Reduced alone = timed(instance, net, reduction.residual(), start);
      start = System.nanoTime();
      Net last = Reducer.standard().brisk().stages(net).getLast().after();
      Reduced started = timed(instance, net, last, start);
      illFormed += WellFormedness.violations(reduction).isEmpty() ? 0 : 1;
      plain.add(alone);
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
    List<List<Object>> columns = List.of(figures(plain), figures(staged));
    List<String> labels =
        List.of(
            "nets",
            "lose a quarter of their places",
            "lose half",
            "lose all",
            "mean ratio",
            "median ratio",
            "median seconds",
            "most seconds",
            "slowest net");
    for (int i = 0; i < labels.size(); i++) {
      summary.add(labels.get(i), columns.get(0).get(i), columns.get(1).get(i));
    }
    System.out.print(summary + "\nIll-formed graphs: " + illFormed + "\n");
    return Benchmarks.status(illFormed == 0);
  }

  private static Reduced timed(CorpusNet instance, Net net, Net residual, long start) {
    double seconds = (System.nanoTime() - start) / 1e9;
    return new Reduced(instance, net.placeCount(), residual.placeCount(), seconds);
  }

  private static List<Object> figures(List<Reduced> all) {
    Reduced slowest = all.stream().max(Comparator.comparingDouble(Reduced::seconds)).orElseThrow();
    return List.of(
        all.size(),
        all.stream().filter(o -> o.ratio() >= 0.25).count(),
        all.stream().filter(o -> o.ratio() >= 0.5).count(),
        all.stream().filter(o -> o.left() == 0).count(),
        MarkdownTable.percent(all.stream().mapToDouble(Reduced::ratio).average().orElseThrow()),
        MarkdownTable.percent(median(all, Reduced::ratio)),
        MarkdownTable.number(median(all, Reduced::seconds), 3),
        MarkdownTable.number(slowest.seconds(), 3),
        slowest.net().name());
  }

  private static double median(List<Reduced> all, ToDoubleFunction<Reduced> figure) {
    return StatUtils.percentile(all.stream().mapToDouble(figure).toArray(), 50);
  }
}
