package kong.benchmarks;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import kong.model.Marking;
import kong.model.Net;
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

  private static final double BUILD_SECONDS = 900;

  @Mixin Selection selection = new Selection();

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

  private final List<Result> results = new ArrayList<>();

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<Instance> nets = selection.instances();
    if (!peer.isEmpty() && (!peer.contains("{}") || mode == Mode.REACH)) {
      throw new IOException("--peer needs a command with {}, and a mode other than reach");
    }
    resume();
    try (Scratch scratch = Scratch.create()) {
      Execution built = run(kong(List.of("--version")), scratch, BUILD_SECONDS);
      if (built.status() != 0) {
        throw new IOException(launcher + " does not start: " + built.lastWords());
      }
      for (int i = 0; i < nets.size(); i++) {
        measure(nets.get(i), scratch, (i + 1) + "/" + nets.size());
      }
    }
    System.out.print(Summary.of(results));
    return Benchmarks.status(
        Summary.ofTool(results, Result.KONG).stream().noneMatch(Result::isFault));
  }

  private void resume() throws IOException {
    if (Files.exists(csv)) {
      results.addAll(ResultsFile.read(csv));
    }
    for (Result result : results) {
      boolean rerun = result.tool().equals(Result.KONG) || !peer.isEmpty();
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
    return tool.equals(Result.KONG) ? String.join(" ", question()) : peer;
  }

  private void measure(Instance net, Scratch scratch, String progress)
      throws IOException, InterruptedException {
    List<String> command = kong(question());
    command.add(net.file().toString());
    if (mode == Mode.REACH) {
      Path file = scratch.file("marking.txt");
      command.addAll(List.of("-m", file.toString()));
      Net read = null;
      for (int k = 0; k < RUN_LENGTHS.length; k++) {
        Trial trial = new Trial(net.name() + "#" + (k + 1), net, mode, timeout.doubleValue());
        if (isMissing(trial, Result.KONG)) {
          read = read == null ? NetFiles.read(net.file()) : read;
          Marking target = RandomRun.end(read, RUN_LENGTHS[k], k);
          Files.writeString(file, MarkingFormat.format(read, target));
          measure(trial, Result.KONG, command, scratch, progress);
        }
      }
      return;
    }
    Trial trial = new Trial(net.name(), net, mode, timeout.doubleValue());
    if (isMissing(trial, Result.KONG)) {
      measure(trial, Result.KONG, command, scratch, progress);
    }
    if (!peer.isEmpty() && isMissing(trial, Result.PEER)) {
      if (!warmUp.isEmpty()) {
        run(shell(warmUp, net), scratch, BUILD_SECONDS);
      }
      measure(trial, Result.PEER, shell(peer, net), scratch, progress);
    }
  }

  private void measure(
      Trial trial, String tool, List<String> command, Scratch scratch, String progress)
      throws IOException, InterruptedException {
    Execution run = run(command, scratch, trial.limit());
    Result result = trial.judge(tool, settings(tool), run, output(scratch));
    if (keep != null && result.status() != Result.Status.FAILED) {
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
            Table.percent(result.filling()),
            Table.number(result.seconds(), 2) + " s",
            result.note()));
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
  private static List<String> shell(String command, Instance net) {
    return List.of("sh", "-c", command.replace("{}", "\"$1\""), "sh", net.file().toString());
  }

  private Execution run(List<String> command, Scratch scratch, double limit)
      throws IOException, InterruptedException {
    return Execution.of(command, output(scratch), Path.of(""), limit, grace);
  }

  private static Path output(Scratch scratch) {
    return scratch.file("output.txt");
  }
}
