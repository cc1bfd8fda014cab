package kong.cli.external;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import kong.bridge.Bridge;
import kong.bridge.Hooks;
import kong.bridge.StoredResult;
import kong.cli.option.InputOptions;
import kong.cli.process.CommandException;
import kong.cli.process.Invocation;
import kong.cli.process.Seconds;
import kong.model.Budget;
import kong.model.Net;
import kong.model.io.AtomicFile;
import kong.model.io.nupn.NupnWriter;
import kong.model.io.text.InputException;
import kong.pipeline.OutsideOracle;
import kong.pipeline.ReducedNet;
import kong.pipeline.ResidualNupn;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The Python Kong's options on the residual net and on who solves it. Those that show that net or
 * take an answer for it make the reduction strict, so that all of them speak of the same net.
 */
public abstract class ResidualOptions {
  public static final String HEADING =
      "%nThe residual net and its oracle, as in the Python Kong:%n";

  @Option(
      names = {"-sn", "--show-nupns"},
      description = "Show the net and the residual net as NUPN.")
  boolean showNupns;

  @Option(
      names = {"-srn", "--save-reduced-nupn"},
      paramLabel = "FILE",
      description = "Save the residual net as NUPN.")
  @Nullable Path nupnFile;

  @Option(
      names = {"-cr", "--command-reduced"},
      paramLabel = "CMD",
      description = "Solve it with this program, called as caesar.bdd is.")
  @Nullable String command;

  @Option(
      names = "--bdd-timeout",
      paramLabel = "SECONDS",
      converter = Seconds.class,
      description = "Bound the time spent on it.")
  public @Nullable Duration oracleTime;

  @Option(names = "--bdd-iterations", paramLabel = "N", description = "Explore it N firings deep.")
  @Nullable Integer depth;

  /** The file that holds the residual net's answer. Each command names this option its own way. */
  protected @Nullable Path answerFile;

  /** Whether to show that answer. Each command names this option too. */
  public boolean showsAnswer;

  /** Refuses bad options before the time to read and reduce the net is spent. */
  public void check() throws IOException {
    if (depth != null && depth < 0) {
      throw CommandException.usage("--bdd-iterations must not be negative");
    }
    if (nupnFile != null) {
      AtomicFile.checkWritable(nupnFile);
    }
  }

  /** Adds what these options ask for to the hooks that show the reduction. */
  public Hooks addTo(Hooks shows, @Nullable Duration timeout, Invocation invocation)
      throws IOException {
    Path file = answerFile;
    OutsideOracle outside = null;
    String name = "";
    if (file != null) {
      outside = Bridge.inside(InputOptions.readTable(file, invocation), StoredResult.class);
      name = file.toString();
    } else if (command != null) {
      CommandOracle program =
          new CommandOracle(command, bounds(), invocation.budget(timeout), invocation);
      outside = program;
      name = program.name();
    }
    List<Hooks.Viewer> viewers = new ArrayList<>(shows.viewers());
    boolean writes = showNupns || nupnFile != null;
    if (writes) {
      viewers.add(reduced -> writeNupns(reduced, invocation.budget(timeout), invocation));
    }
    return new Hooks(
        shows.strict() || writes || showsAnswer,
        outside,
        name,
        // Another program is told this bound instead, and may take longer to report.
        command == null ? oracleTime : null,
        depth == null ? -1 : depth,
        viewers);
  }

  /** Whether an option names a file that belongs to one net. */
  public boolean namesFile() {
    return answerFile != null || nupnFile != null;
  }

  /** Whether an option asks for the answer on the residual net to be given or shown. */
  public boolean concernsAnswer() {
    return answerFile != null || command != null || showsAnswer;
  }

  /** The environment that tells the bounds to a program such as caesar.bdd. */
  private Map<String, String> bounds() {
    Map<String, String> bounds = new HashMap<>();
    if (oracleTime != null) {
      bounds.put(CaesarLine.TIMEOUT, Long.toString(oracleTime.plusNanos(999_999_999).toSeconds()));
    }
    if (depth != null) {
      bounds.put(CaesarLine.ITERATIONS, depth.toString());
    }
    return bounds;
  }

  private void writeNupns(ReducedNet prepared, Budget budget, Invocation invocation)
      throws IOException {
    Net residual = prepared.residual();
    AtomicFile.Content reduced = out -> ResidualNupn.write(residual, budget, out);
    if (showNupns) {
      show("Initial", out -> NupnWriter.write(prepared.net(), out, "the net"), invocation);
      show("Reduced", reduced, invocation);
    }
    if (nupnFile != null && residual.placeCount() == 0) {
      invocation.note(nupnFile + " is not written: the reduction left no place");
    } else if (nupnFile != null) {
      AtomicFile.write(nupnFile, reduced);
    }
  }

  private static void show(String which, AtomicFile.Content nupn, Invocation invocation)
      throws IOException {
    invocation.log("# " + which + " NUPN");
    try {
      invocation.comment(nupn);
    } catch (InputException unfit) {
      invocation.log("# " + unfit.reason());
    }
  }
}
