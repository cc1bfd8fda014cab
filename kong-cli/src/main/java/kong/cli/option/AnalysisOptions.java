package kong.cli.option;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import kong.cli.process.CommandException;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import kong.cli.process.Seconds;
import kong.model.Budget;
import kong.model.Net;
import kong.model.Reduction;
import kong.model.io.ReducedNetFile;
import kong.oracle.Oracle;
import kong.oracle.core.OracleOptions;
import kong.pipeline.FalseFactException;
import kong.pipeline.Phase;
import kong.pipeline.PipelineListener;
import kong.pipeline.PipelineOptions;
import kong.pipeline.ReducedNet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/** The options of every command that analyses a net. */
public final class AnalysisOptions {
  private static final int MOST_THREADS = 4096;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      converter = Seconds.class,
      description = "Stop after this time and print what is known.")
  public @Nullable Duration timeout;

  @Option(
      names = "--require-complete",
      description = "Exit with status 5 if the result is partial.")
  public boolean requireComplete;

  @Option(names = "--threads", paramLabel = "N", description = "Default: one per core.")
  public int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--seed", paramLabel = "N", description = "Seed of random choices (default: 0).")
  public long seed;

  @Option(
      names = "--engine",
      paramLabel = "NAME",
      split = ",",
      description = "Use only these engines.")
  List<String> engines = new ArrayList<>();

  @Option(names = "--no-reduce", description = "Solve the net as it is.")
  public boolean noReduce;

  @Option(
      names = {"-rn", "--reduced-net"},
      paramLabel = "FILE",
      description = "Use this reduction, from Reduce, Shrink or Kong.")
  @Nullable Path reducedNet;

  @Option(
      names = {"-v", "--verbose"},
      description = "Report the time of each stage and what each engine found.")
  public boolean verbose;

  @ArgGroup(validate = false, heading = "%nThe reduction, as in the Python Kong:%n")
  public ShowOptions shows = new ShowOptions();

  /** Fails now on what would fail after the net is read. */
  public void check(InputOptions input) throws IOException {
    checkOracle();
    if (reducedNet != null && (noReduce || shows.save)) {
      String other = noReduce ? "--no-reduce" : "--save-reduced-net";
      throw CommandException.usage("--reduced-net and " + other + " exclude each other");
    }
    shows.check(input);
  }

  /** What these options ask of the pipeline. Its observer shows and saves the reduction. */
  public PipelineOptions pipeline(Invocation invocation, InputOptions input, Net net)
      throws IOException {
    check(input);
    Reduction given = null;
    if (reducedNet != null) {
      invocation.trust(FalseFactException.Source.EQUATIONS, reducedNet.toString());
      given = ReducedNetFile.read(reducedNet, net);
    }
    if (shows.shrink) {
      invocation.note("--shrink has no effect: Kong uses its own reducer");
    }
    OracleOptions oracle = oracle(invocation);
    PipelineListener observer =
        new PipelineListener() {
          @Override
          public void progress(Phase phase, double share) {
            if (phase == Phase.ORACLE) {
              oracle.progress().accept(share);
            }
          }

          @Override
          public void prepared(ReducedNet prepared) {
            try {
              shows.show(prepared, input, invocation);
            } catch (IOException failure) {
              throw new UncheckedIOException(failure);
            }
          }
        };
    return new PipelineOptions(
        !noReduce, shows.needsStrictReduction(), given, null, oracle, null, observer);
  }

  /** Ends at the time limit, or on Ctrl-C. To be asked for once the net is read. */
  public Budget budget(Invocation invocation) {
    return invocation.budget(timeout);
  }

  /** The oracle's options, checked. */
  OracleOptions oracle(Invocation invocation) {
    checkOracle();
    return new OracleOptions(threads, seed, Set.copyOf(engines), -1, new ProgressLine(invocation));
  }

  private void checkOracle() {
    if (threads < 1 || threads > MOST_THREADS) {
      throw CommandException.usage("--threads must be between 1 and " + MOST_THREADS);
    }
    for (String engine : engines) {
      if (!Oracle.engines().contains(engine)) {
        throw CommandException.usage(
            "unknown engine '"
                + engine
                + "'; the engines are "
                + String.join(", ", Oracle.engines()));
      }
    }
  }

  public ExitStatus status(boolean complete) {
    return complete || !requireComplete ? ExitStatus.OK : ExitStatus.PARTIAL;
  }
}
