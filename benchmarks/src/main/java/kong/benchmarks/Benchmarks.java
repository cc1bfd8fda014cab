package kong.benchmarks;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.Locale;
import kong.benchmarks.corpus.Mode;
import kong.benchmarks.report.ResultsFile;
import kong.benchmarks.report.RunSummary;
import kong.model.io.text.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;

/** The program behind {@code benchmarks/run}. */
@Command(
    name = "benchmarks/run",
    description = "Measure and check Kong.",
    subcommands = {
      CorpusCommand.class,
      CompareRunsCommand.class,
      CrossCheckCommand.class,
      SpinCommand.class,
      JbptCommand.class,
      LiftCommand.class,
      ReductionsCommand.class,
      DecomposeMeasurement.class,
      ProtocolsCommand.class,
      KernelsCommand.class
    })
public final class Benchmarks {
  private static final int BAD_INPUT = 2;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private Benchmarks() {}

  public static void main(String[] args) {
    System.exit(run(args));
  }

  static int run(String... args) {
    return parser().execute(args);
  }

  static CommandLine parser() {
    return new CommandLine(new Benchmarks())
        .setExpandAtFiles(false)
        .registerConverter(
            Mode.class, name -> Mode.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_')))
        .setExecutionExceptionHandler(
            (problem, command, parsed) -> {
              if (!(problem instanceof IOException || problem instanceof InputException)) {
                throw problem;
              }
              String hint = problem instanceof FileSystemException ? "cannot use " : "";
              System.err.println("benchmarks: " + hint + problem.getMessage());
              return BAD_INPUT;
            });
  }

  /** Returns the exit status of a command that checks something. */
  static int status(boolean passed) {
    return passed ? 0 : 1;
  }

  @Command(name = "summary", description = "Sum up a results file, finished or not.")
  void summary(@Parameters(paramLabel = "RESULTS.csv") Path csv) throws IOException {
    System.out.print(RunSummary.of(ResultsFile.read(csv)));
  }
}
