package kong.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import kong.model.Budget;
import kong.oracle.Oracle;
import kong.oracle.OracleOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that analyses a net. */
final class AnalysisOptions {
  private static final int MOST_THREADS = 4096;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      converter = Seconds.class,
      description = "Stop after this time and print what is known.")
  @Nullable Duration timeout;

  @Option(
      names = "--require-complete",
      description = "Exit with status 5 if the result is partial.")
  boolean requireComplete;

  @Option(names = "--threads", paramLabel = "N", description = "Default: one per core.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--seed", paramLabel = "N", description = "Seed of random choices (default: 0).")
  long seed;

  @Option(
      names = "--engine",
      paramLabel = "NAME",
      split = ",",
      description = "Use only these engines.")
  List<String> engines = new ArrayList<>();

  @Option(names = "--no-reduce", description = "Solve the net as it is.")
  boolean noReduce;

  @Option(
      names = {"-v", "--verbose"},
      description = "Report the time of each stage and what each engine found.")
  boolean verbose;

  /** Ends at the time limit, or on Ctrl-C. To be asked for once the net is read. */
  Budget budget(Invocation invocation) {
    return invocation.budget(timeout);
  }

  /** The oracle's options, checked. */
  OracleOptions oracle(Invocation invocation) {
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
    return new OracleOptions(threads, seed, Set.copyOf(engines), -1, new ProgressLine(invocation));
  }

  ExitStatus status(boolean complete) {
    return complete || !requireComplete ? ExitStatus.OK : ExitStatus.PARTIAL;
  }
}
