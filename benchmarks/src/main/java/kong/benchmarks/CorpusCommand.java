package kong.benchmarks;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import kong.benchmarks.corpus.CorpusNet;
import kong.benchmarks.corpus.Mode;
import kong.benchmarks.corpus.NetSelection;
import kong.benchmarks.report.MarkdownTable;
import kong.benchmarks.report.Measurement;
import kong.benchmarks.report.ResultsFile;
import kong.benchmarks.report.RunSummary;
import kong.model.Marking;
import kong.model.Net;
import kong.model.behaviour.TokenGame;
import kong.model.io.MarkingFormat;
import kong.model.io.NetFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs whole processes over a corpus, one at a time, and saves the results after each. */
@Command(
    name = "corpus",
    description = "Run Kong on each net of a folder, check the answers, and sum up.")
final class CorpusCommand implements Callable<Integer> {
  /** The lengths of the random runs that lead to the markings of {@link Mode#REACH}. */
  private static final int[] RUN_LENGTHS = {10, 30, 100, 300, 1000};

  /** The limit for what is not measured: the build of the jar, and the warm-up of a peer. */
  private static final double UNTIMED_SECONDS = 900;

  @Mixin NetSelection selection = new NetSelection();

  @Parameters(
      index = "1..*",
      paramLabel = "KONG_ARGUMENT",
      description = "More arguments for Kong, after --.")
  List<String> arguments = new ArrayList<>();

  @Option(
      names = {"-o", "--csv"},
      required = true,
      paramLabel = "FILE",
      description = "The results. What the file already holds is not run again.")
  Path csv = Path.of("");

  @Option(names = "--mode", description = "One of ${COMPLETION-CANDIDATES}. Default: conc.")
  Mode mode = Mode.CONC;

  @Option(names = "--timeout", paramLabel = "SECONDS", description = "Kong's limit. Default: 10.")
  BigDecimal timeout = BigDecimal.TEN;

  @Option(
      names = "--grace",
      paramLabel = "SECONDS",
      description = "Kill a process this long after the limit. Default: 60.")
  double grace = 60;

  @Option(
      names = "--peer",
      paramLabel = "COMMAND",
      description = "A shell command to run and check too; {} stands for the net's file.")
  String peer = "";

  @Option(
      names = "--peer-warm-up",
      paramLabel = "COMMAND",
      description = "A shell command to run, untimed, before each run of the peer.")
  String warmUp = "";

  @Option(names = "--keep", paramLabel = "FOLDER", description = "Keep the outputs there.")
  @Nullable Path keep;

  @Option(
      names = "--kong",
      paramLabel = "PROGRAM",
      description = "The launcher to run. Default: this checkout's.")
  Path launcher = Path.of(System.getProperty("kong.root", "."), "kong");

  private final List<Measurement> results = new ArrayList<>();

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<CorpusNet> nets = selection.instances();
    if (!peer.isEmpty() && (!peer.contains("{}") || mode == Mode.REACH || mode == Mode.BOUND)) {
      throw new IOException("--peer needs a command with {}, and a mode other than reach or bound");
    }
    resume();
    try (ScratchFolder scratch = ScratchFolder.create()) {
      Execution built = run(kong(List.of("--version")), scratch, UNTIMED_SECONDS);
      if (built.status() != 0) {
        throw new IOException(launcher + " does not start: " + built.lastErrorLine());
      }
      for (int i = 0; i < nets.size(); i++) {
        measure(nets.get(i), scratch, (i + 1) + "/" + nets.size());
      }
    }
    System.out.print(RunSummary.of(results));
    return Benchmarks.status(
        RunSummary.ofTool(results, Measurement.KONG).stream().noneMatch(Measurement::isFault));
  }

  private void resume() throws IOException {
    if (Files.exists(csv)) {
      results.addAll(ResultsFile.read(csv));
    }
    for (Measurement result : results) {
      boolean rerun = result.tool().equals(Measurement.KONG) || !peer.isEmpty();
      if (rerun && !result.settings().equals(settings(result.tool()))) {
        throw new IOException(csv + " holds another kind of run: " + result.settings());
      }
    }
    ResultsFile.write(csv, results);
  }

  private List<String> question() {
    List<String> words = new ArrayList<>(mode.command());
    words.addAll(List.of("--timeout", timeout.toPlainString()));
    words.addAll(arguments);
    return words;
  }

  private String settings(String tool) {
    return tool.equals(Measurement.KONG) ? String.join(" ", question()) : peer;
  }

  private void measure(CorpusNet net, ScratchFolder scratch, String progress)
      throws IOException, InterruptedException {
    List<String> command = kong(question());
    command.add(net.file().toString());
    command.addAll(mode.operands(net));
    if (mode == Mode.REACH) {
      Path file = scratch.file("marking.txt");
      command.addAll(List.of("-m", file.toString()));
      Net read = null;
      for (int k = 0; k < RUN_LENGTHS.length; k++) {
        Trial trial = new Trial(net.name() + "#" + (k + 1), net, mode, timeout.doubleValue());
        if (isMissing(trial, Measurement.KONG)) {
          read = read == null ? NetFiles.read(net.file()) : read;
          Marking target = endOfRandomRun(read, RUN_LENGTHS[k], k);
          Files.writeString(file, MarkingFormat.format(read, target));
          measure(trial, Measurement.KONG, command, scratch, progress);
        }
      }
      return;
    }
    Trial trial = new Trial(net.name(), net, mode, timeout.doubleValue());
    if (isMissing(trial, Measurement.KONG)) {
      measure(trial, Measurement.KONG, command, scratch, progress);
    }
    if (!peer.isEmpty() && isMissing(trial, Measurement.PEER)) {
      if (!warmUp.isEmpty()) {
        run(shell(warmUp, net), scratch, UNTIMED_SECONDS);
      }
      measure(trial, Measurement.PEER, shell(peer, net), scratch, progress);
    }
  }

  private void measure(
      Trial trial, String tool, List<String> command, ScratchFolder scratch, String progress)
      throws IOException, InterruptedException {
    Execution run = run(command, scratch, trial.limit());
    Measurement result = trial.judge(tool, settings(tool), run, output(scratch));
    if (keep != null && result.status() != Measurement.Status.FAILED) {
      Path folder = Files.createDirectories(keep.resolve(tool));
      String suffix = mode == Mode.CONC ? ".matrix" : "." + mode;
      Files.move(output(scratch), folder.resolve(trial.name() + suffix), REPLACE_EXISTING);
      Files.writeString(folder.resolve(trial.name() + ".log"), run.errors());
    }
    results.add(result);
    ResultsFile.write(csv, results);
    System.err.println(
        String.join(
            " ",
            progress,
            tool,
            trial.name(),
            result.status().name(),
            MarkdownTable.percent(result.filling()),
            MarkdownTable.number(result.seconds(), 2) + " s",
            result.note()));
  }

  /** A marking that is reachable by construction. Each enabled transition is as likely to fire. */
  private static Marking endOfRandomRun(Net net, int steps, long seed) {
    TokenGame game = new TokenGame(net, seed);
    for (int step = 0, t = game.draw(); step < steps && t >= 0; step++, t = game.draw()) {
      game.fire(t);
    }
    return game.marking();
  }

  private boolean isMissing(Trial trial, String tool) {
    return results.stream().noneMatch(r -> r.net().equals(trial.name()) && r.tool().equals(tool));
  }

  private List<String> kong(List<String> words) {
    List<String> command = new ArrayList<>(List.of(launcher.toAbsolutePath().toString()));
    command.addAll(words);
    return command;
  }

  /** The file name is an argument of the shell, never part of its script. */
  private static List<String> shell(String command, CorpusNet net) {
    return List.of("sh", "-c", command.replace("{}", "\"$1\""), "sh", net.file().toString());
  }

  private Execution run(List<String> command, ScratchFolder scratch, double limit)
      throws IOException, InterruptedException {
    return Execution.of(command, output(scratch), Path.of(""), limit, grace);
  }

  private static Path output(ScratchFolder scratch) {
    return scratch.file("output.txt");
  }
}
