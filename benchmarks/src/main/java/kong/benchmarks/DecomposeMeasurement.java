package kong.benchmarks;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import kong.api.Decomposition;
import kong.api.Decomposition.Goal;
import kong.api.Kong;
import kong.api.KongException;
import kong.benchmarks.corpus.CorpusNet;
import kong.benchmarks.corpus.NetSelection;
import kong.benchmarks.report.MarkdownTable;
import kong.decompose.Partition;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.io.MatrixFormat;
import kong.model.io.NetFiles;
import kong.model.io.text.InputException;
import kong.model.relation.ConcurrencyRelation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * Decomposes nets without their own units, in one JVM, and checks each result. The bits are the
 * goal only on the nets that declare units, since they are compared with those.
 */
@Command(name = "decompose", description = "Measure and check decompose --no-units, in process.")
final class DecomposeMeasurement implements Callable<Integer> {
  @Mixin NetSelection selection = new NetSelection();

  @Option(names = "--timeout", paramLabel = "SECONDS", description = "With reading (default: 10).")
  double timeout = 10;

  @Option(names = "--goal", paramLabel = "NAME", description = "Only BITS, or only UNITS.")
  @Nullable Goal only;

  @Option(names = "--to", paramLabel = "FORMAT", description = "PNML (default) or NUPN.")
  Decomposition.Format format = Decomposition.Format.PNML;

  @Option(names = "--every", paramLabel = "N", description = "Take only every Nth net.")
  int every = 1;

  /**
   * One run. A refusal has no bits before, meets no target, and is left out of the mean.
   *
   * @param fault what is wrong with it, or the empty string
   */
  private record Run(
      int bitsBefore, int bits, boolean minimal, boolean safe, double seconds, String fault) {}

  @Override
  public Integer call() throws IOException {
    List<Run> bits = new ArrayList<>();
    List<Run> units = new ArrayList<>();
    List<CorpusNet> nets = selection.instances();
    for (int i = 0; i < nets.size(); i += Math.max(1, every)) {
      CorpusNet net = nets.get(i);
      long start = System.nanoTime();
      Kong kong = Kong.read(net.file()).withUnits(false);
      long left = (long) (timeout * 1e9) - (System.nanoTime() - start);
      kong = kong.withTimeout(Duration.ofNanos(Math.max(0, left)));
      if (only != Goal.UNITS && !kong.net().units().isEmpty()) {
        bits.add(run(net, kong, Goal.BITS));
      }
      if (only != Goal.BITS) {
        units.add(run(net, kong, Goal.UNITS));
      }
    }
    MarkdownTable table = new MarkdownTable("", "goal: bits", "goal: units");
    table.add("nets", bits.size(), units.size());
    table.add("no more bits than the file's units", share(bits, r -> r.bits <= r.bitsBefore), "");
    double ratio =
        bits.stream()
            .filter(r -> r.bitsBefore > 0)
            .mapToDouble(r -> r.bits / (double) r.bitsBefore)
            .average()
            .orElse(Double.NaN);
    table.add("mean of bits over the file's", MarkdownTable.number(ratio, 3), "");
    table.add("minimal", share(bits, Run::minimal), share(units, Run::minimal));
    table.add("proved safe", share(bits, Run::safe), share(units, Run::safe));
    table.add("wrong or refused", faults(bits), faults(units));
    table.add("total seconds", seconds(bits), seconds(units));
    System.out.print("\n" + table);
    return Benchmarks.status(faults(bits) + faults(units) == 0);
  }

  /** Prints a line at once, so that an unfinished measurement is of use. */
  private Run run(CorpusNet net, Kong kong, Goal goal) throws IOException {
    long start = System.nanoTime();
    Run run;
    String outcome = "";
    try {
      Decomposition result = kong.decompose(goal, format);
      double seconds = (System.nanoTime() - start) / 1e9;
      String fault = clash(net, kong, result) + readBack(result);
      run =
          new Run(
              result.bitsBefore(),
              result.bits(),
              result.isMinimal(),
              result.isUnitSafe(),
              seconds,
              fault);
      outcome =
          (result.units().size() + " units, lower bound " + result.lowerBound())
              + (", " + result.bitsBefore() + " -> " + result.bits() + " bits")
              + (", " + result.stopReason() + (result.isUnitSafe() ? "" : ", safety unknown"));
    } catch (KongException | InputException refusal) {
      double seconds = (System.nanoTime() - start) / 1e9;
      run = new Run(0, 1, false, false, seconds, " " + refusal.getMessage());
    }
    System.out.println(
        (net.name() + " " + goal + ": " + outcome + ", " + MarkdownTable.number(run.seconds, 2))
            + (run.fault.isEmpty() ? " s" : " s FAULT:" + run.fault));
    return run;
  }

  /** Tests that no unit holds a 1 of the reference, and that the clique holds no 0. */
  private static String clash(CorpusNet net, Kong kong, Decomposition result) throws IOException {
    if (net.reference().isEmpty()) {
      return "";
    }
    ConcurrencyRelation reference;
    try (InputStream in = Files.newInputStream(net.reference().orElseThrow())) {
      reference = MatrixFormat.read(in, net.name());
    }
    for (List<String> unit : result.units()) {
      long[] earlier = Bits.empty(reference.size());
      for (String id : unit) {
        if (Bits.intersects(earlier, reference.sure().row(kong.indexOf(id)))) {
          return " " + id + " is concurrent with a place of its unit";
        }
        Bits.set(earlier, kong.indexOf(id));
      }
    }
    int[] clique = result.clique().stream().mapToInt(kong::indexOf).toArray();
    for (int p : clique) {
      if (!Arrays.stream(clique).allMatch(q -> reference.possible().get(p, q))) {
        return " " + kong.places().get(p) + " does not belong in the clique";
      }
    }
    return "";
  }

  /** NUPN gives the places other ids, so only the sizes of its units are compared. */
  private String readBack(Decomposition result) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    result.write(out);
    Net back = NetFiles.read(new ByteArrayInputStream(out.toByteArray()), "output", null, w -> {});
    List<List<String>> units =
        Partition.of(back.units().orElseThrow()).units().stream()
            .map(unit -> Arrays.stream(unit).mapToObj(back::placeId).toList())
            .toList();
    boolean same =
        format == Decomposition.Format.PNML
            ? units.equals(result.units())
            : sizes(units).equals(sizes(result.units()));
    return same && back.declaredSafe() == result.isUnitSafe() ? "" : " it reads back differently";
  }

  private static List<Integer> sizes(List<List<String>> units) {
    return units.stream().map(List::size).toList();
  }

  private static String share(List<Run> runs, Predicate<Run> test) {
    long count = runs.stream().filter(test).count();
    return runs.isEmpty()
        ? ""
        : count + " (" + MarkdownTable.percent(count / (double) runs.size()) + ")";
  }

  private static long faults(List<Run> runs) {
    return runs.stream().filter(run -> !run.fault.isEmpty()).count();
  }

  private static String seconds(List<Run> runs) {
    return MarkdownTable.number(runs.stream().mapToDouble(Run::seconds).sum(), 1);
  }
}
