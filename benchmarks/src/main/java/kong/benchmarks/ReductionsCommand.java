package kong.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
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
  private record Reduced(int places, int left, double seconds) {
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
      Reduced alone = timed(net, reduction.residual(), start);
      start = System.nanoTime();
      Net last = Reducer.standard().forAnalysis().stages(net).getLast().after();
      Reduced started = timed(net, last, start);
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
    MarkdownTable summary =
        new MarkdownTable(
            "Of " + plain.size() + " nets",
            "Lose a quarter of their places",
            "Lose half",
            "Lose all",
            "Mean ratio",
            "Median s",
            "Most s");
    addRow(summary, "`kong reduce`", plain);
    addRow(summary, "An analysis, with start-up", staged);
    System.out.print(summary + "\nIll-formed graphs: " + illFormed + "\n");
    return Benchmarks.status(illFormed == 0);
  }

  private static Reduced timed(Net net, Net residual, long start) {
    double seconds = (System.nanoTime() - start) / 1e9;
    return new Reduced(net.placeCount(), residual.placeCount(), seconds);
  }

  private static void addRow(MarkdownTable table, String title, List<Reduced> all) {
    double[] times = all.stream().mapToDouble(Reduced::seconds).toArray();
    table.add(
        title,
        all.stream().filter(net -> net.ratio() >= 0.25).count(),
        all.stream().filter(net -> net.ratio() >= 0.5).count(),
        all.stream().filter(net -> net.left() == 0).count(),
        MarkdownTable.percent(all.stream().mapToDouble(Reduced::ratio).average().orElseThrow()),
        MarkdownTable.number(StatUtils.percentile(times, 50), 3),
        MarkdownTable.number(StatUtils.max(times), 2));
  }
}
