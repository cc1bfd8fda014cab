package kong.cli.external;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import kong.cli.option.AnalysisOptions;
import kong.cli.option.ResultFile;
import kong.cli.process.CommandException;
import kong.cli.process.Invocation;
import kong.cli.process.Seconds;
import kong.model.Budget;
import kong.model.Net;
import kong.model.io.AtomicFile;
import kong.model.io.nupn.NupnWriter;
import kong.model.io.text.InputException;
import kong.oracle.core.OracleOptions;
import kong.pipeline.FalseFactException;
import kong.pipeline.OutsideOracle;
import kong.pipeline.Phase;
import kong.pipeline.PipelineListener;
import kong.pipeline.PipelineOptions;
import kong.pipeline.ReducedNet;
import kong.pipeline.ResidualNupn;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The Python Kong's options on the residual net and on who solves it. Those that show that net or
 * take an answer for it make the reduction strict, so that all of them speak of the same net.
 */
public abstract class ResidualOptions {
  public static final String HEADING = "%nThe reduced net and its oracle, as in the Python Kong:%n";

  @Option(
      names = {"-sn", "--show-nupns"},
      description = "Show the net and the reduced net as NUPN.")
  boolean showNupns;

  @Option(
      names = {"-srn", "--save-reduced-nupn"},
      paramLabel = "FILE",
      description = "Save the reduced net as NUPN.")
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

  /** The file that holds the residual net's answer, if one was given. */
  public abstract @Nullable Path answerFile();

  public abstract boolean showsAnswer();

  /** Fails now on what would fail after the net is read and reduced. */
  public void check() throws IOException {
    if (depth != null && depth < 0) {
      throw CommandException.usage("--bdd-iterations must not be negative");
    }
    if (nupnFile != null) {
      AtomicFile.checkWritable(nupnFile);
    }
  }

  public PipelineOptions apply(
      PipelineOptions base, AnalysisOptions analysis, Invocation invocation) throws IOException {
    PipelineOptions options = base.withOutside(outside(analysis, invocation));
    // Another program is told this bound, and may take longer to report.
    options = command == null ? options.withOracleTime(oracleTime) : options;
    if (depth != null) {
      OracleOptions oracle = base.oracle();
      options =
          options.withOracle(
              new OracleOptions(
                  oracle.threads(), oracle.seed(), oracle.engines(), depth, oracle.progress()));
    }
    if (!showNupns && nupnFile == null && !showsAnswer()) {
      return options;
    }
    PipelineListener observer =
        new PipelineListener() {
          @Override
          public void progress(Phase phase, double share) {
            base.observer().progress(phase, share);
          }

          @Override
          public void prepared(ReducedNet prepared) {
            base.observer().prepared(prepared);
            try {
              writeNupns(prepared, analysis.budget(invocation), invocation);
            } catch (IOException failure) {
              throw new UncheckedIOException(failure);
            }
          }
        };
    return options.withStrict(true).withObserver(observer);
  }

  private @Nullable OutsideOracle outside(AnalysisOptions analysis, Invocation invocation)
      throws IOException {
    Path file = answerFile();
    if (file != null) {
      invocation.trust(FalseFactException.Source.OUTSIDE, file.toString());
      return new FileOracle(ResultFile.read(file, invocation), file.toString());
    }
    if (command == null) {
      return null;
    }
    Map<String, String> bounds = new HashMap<>();
    if (oracleTime != null) {
      bounds.put(CaesarLine.TIMEOUT, Long.toString(oracleTime.plusNanos(999_999_999).toSeconds()));
    }
    if (depth != null) {
      bounds.put(CaesarLine.ITERATIONS, depth.toString());
    }
    CommandOracle oracle =
        new CommandOracle(command, bounds, analysis.budget(invocation), invocation);
    invocation.trust(FalseFactException.Source.OUTSIDE, oracle.name());
    return oracle;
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
