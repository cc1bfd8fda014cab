package kong.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import kong.benchmarks.corpus.CorpusNet;
import kong.benchmarks.corpus.NetSelection;
import kong.benchmarks.report.MarkdownTable;
import kong.model.Budget;
import kong.model.Net;
import kong.model.io.NetFiles;
import kong.oracle.explorer.ReachableMarkings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/**
 * Compares the explorer with SPIN at listing the markings of unreduced nets.
 *
 * <p>SPIN is told the number of states, so its table fits from the start; it is timed by its own
 * clock, and its stack is not counted as memory. The explorer grows its tables as it goes, and is
 * timed in a warm JVM as the median of three runs.
 */
@Command(name = "spin", description = "Compare the explorer with SPIN; needs spin and gcc.")
final class SpinCommand implements Callable<Integer> {
  /** Smaller state spaces are listed too fast to time; larger ones make the run long. */
  private static final long LEAST_MARKINGS = 1_500_000;

  private static final int USUAL_NETS = 6;
  private static final int LIMIT_SECONDS = 600;

  private record Rate(long states, double seconds, double bytes) {
    double perSecond() {
      return states / seconds;
    }
  }

  @Mixin NetSelection selection = new NetSelection();

  @Override
  public Integer call() throws IOException, InterruptedException {
    MarkdownTable table =
        new MarkdownTable(
            "Net",
            "States",
            "SPIN states/s",
            "1 thread",
            "2 threads",
            "1 thread / SPIN",
            "2 threads / 1",
            "SPIN bytes/state",
            "Kong bytes/state");
    boolean agree = true;
    for (CorpusNet instance : chosen()) {
      Net net = NetFiles.read(instance.file());
      Rate spin = spin(net, explore(net, 1).states);
      Rate one = median(net, 1);
      Rate two = median(net, 2);
      if (spin.states != one.states || two.states != one.states) {
        agree = false;
        System.err.println(
            instance.name() + ": counts differ: " + List.of(spin.states, one.states, two.states));
      }
      table.add(
          instance.name(),
          one.states,
          MarkdownTable.number(spin.perSecond(), 0),
          MarkdownTable.number(one.perSecond(), 0),
          MarkdownTable.number(two.perSecond(), 0),
          MarkdownTable.number(one.perSecond() / spin.perSecond(), 1),
          MarkdownTable.number(two.perSecond() / one.perSecond(), 2),
          MarkdownTable.number(spin.bytes / spin.states, 1),
          MarkdownTable.number(one.bytes / one.states, 1));
    }
    System.out.print(table);
    return Benchmarks.status(agree);
  }

  /** Unless told otherwise, the smallest state spaces that are worth timing, one per family. */
  private List<CorpusNet> chosen() throws IOException {
    List<CorpusNet> nets = selection.instances();
    if (selection.isFiltered() || nets.get(0).facts().isEmpty()) {
      return nets;
    }
    Set<String> families = new HashSet<>();
    return nets.stream()
        .filter(net -> net.size("markings") >= LEAST_MARKINGS)
        .sorted(Comparator.comparingLong(net -> net.size("markings")))
        .filter(net -> families.add(net.family()))
        .limit(USUAL_NETS)
        .toList();
  }

  private static Rate median(Net net, int threads) throws IOException {
    Rate[] rates = {explore(net, threads), explore(net, threads), explore(net, threads)};
    Arrays.sort(rates, Comparator.comparingDouble(Rate::seconds));
    return rates[1];
  }

  private static Rate explore(Net net, int threads) throws IOException {
    System.gc();
    long start = System.nanoTime();
    ReachableMarkings markings =
        ReachableMarkings.of(net, threads, Budget.of(Duration.ofSeconds(LIMIT_SECONDS)))
            .orElseThrow(() -> new IOException(net.name() + " has too many markings to list"));
    return new Rate(markings.count(), (System.nanoTime() - start) / 1e9, (double) markings.bytes());
  }

  private static Rate spin(Net net, long states) throws IOException, InterruptedException {
    try (ScratchFolder scratch = ScratchFolder.create()) {
      Files.writeString(scratch.file("net.pml"), Promela.of(net));
      // Without -o2, SPIN drops the places that no transition reads, and counts fewer states.
      run(scratch, "spin", "-o2", "-a", "net.pml");
      run(scratch, "gcc", "-O2", "-w", "-DNOREDUCE", "-DSAFETY", "-DNOFAIR", "-o", "pan", "pan.c");
      int tableBits = 64 - Long.numberOfLeadingZeros(states);
      String report = run(scratch, "./pan", "-n", "-m" + (states + 10), "-w" + tableBits);
      double megabytes =
          figure(report, "(\\S+)\\s+actual memory usage for states")
              + figure(report, "(\\S+)\\s+memory used for hash table");
      return new Rate(
          (long) figure(report, "(\\S+) states, stored"),
          Math.max(0.01, figure(report, "elapsed time (\\S+) seconds")),
          megabytes * (1 << 20));
    }
  }

  private static String run(ScratchFolder scratch, String... command)
      throws IOException, InterruptedException {
    Execution run =
        Execution.of(List.of(command), scratch.file("report"), scratch.folder(), LIMIT_SECONDS, 0);
    if (run.status() != 0) {
      throw new IOException(command[0] + " failed: " + run.lastErrorLine());
    }
    return Files.readString(scratch.file("report"));
  }

  private static double figure(String report, String pattern) throws IOException {
    Matcher matcher = Pattern.compile(pattern).matcher(report);
    if (!matcher.find()) {
      throw new IOException("SPIN's report has no line like " + pattern + ":\n" + report);
    }
    return Double.parseDouble(matcher.group(1));
  }
}
