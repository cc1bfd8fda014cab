package kong.cli.option;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import kong.api.Kong;
import kong.api.NetReduction;
import kong.bridge.Bridge;
import kong.bridge.Hooks;
import kong.cli.process.CommandException;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import kong.cli.process.Seconds;
import kong.model.Reduction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/** The options of every command that analyses a net. */
public final class AnalysisOptions {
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
  public int threads = Math.min(Runtime.getRuntime().availableProcessors(), Bridge.MOST_THREADS);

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

  /** Refuses bad options before the time to read the net is spent. */
  public void check(InputOptions input) throws IOException {
    if (threads < 1 || threads > Bridge.MOST_THREADS) {
      throw CommandException.usage("--threads must be between 1 and " + Bridge.MOST_THREADS);
    }
    try {
      Bridge.engines(engines);
    } catch (IllegalArgumentException unknown) {
      throw CommandException.usage(String.valueOf(unknown.getMessage()));
    }
    if (reducedNet != null && (noReduce || shows.save)) {
      String other = noReduce ? "--no-reduce" : "--save-reduced-net";
      throw CommandException.usage("--reduced-net and " + other + " exclude each other");
    }
    shows.check(input);
  }

  /** Refuses the options that name the file of one net. */
  public void checkForBatch() {
    if (reducedNet != null || shows.save || shows.draw) {
      throw CommandException.usage("-rn, -sr and -dg are for one net at a time");
    }
  }

  /** Applies these options. The time limit is set here, so the analysis should follow at once. */
  public Kong apply(Kong kong, Hooks hooks, Invocation invocation) throws IOException {
    Kong configured =
        Bridge.withHooks(kong, hooks)
            .withThreads(invocation.threads(threads))
            .withSeed(seed)
            .withEngines(engines.toArray(new String[0]))
            .withReductions(!noReduce)
            .withProgress(new ProgressLine(invocation));
    if (reducedNet != null) {
      NetReduction given = kong.readReduction(reducedNet);
      Bridge.inside(given, Reduction.class).slips().each(invocation::note);
      configured = configured.withGivenReduction(given);
    }
    if (shows.shrink) {
      invocation.note("--shrink has no effect: Kong uses its own reducer");
    }
    return invocation.bound(configured, timeout);
  }

  public ExitStatus status(boolean complete) {
    return complete || !requireComplete ? ExitStatus.OK : ExitStatus.PARTIAL;
  }
}
