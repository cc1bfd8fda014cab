package kong.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import kong.benchmarks.report.Measurement;
import kong.benchmarks.report.ResultsFile;
import kong.benchmarks.report.RunComparison;
import kong.benchmarks.report.RunSummary;
import kong.model.io.AtomicFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints a {@link RunComparison} and draws its plots. */
@Command(name = "compare", description = "Compare two runs, or Kong and the peer of one run.")
final class CompareRunsCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "FIRST.csv", description = "The run that classes the nets.")
  Path first = Path.of("");

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "SECOND.csv",
      description = "The other run. Default: the peer of the first.")
  @Nullable Path second;

  @Option(names = "--first-name", paramLabel = "TEXT", description = "Its name in the report.")
  String firstName = "Kong";

  @Option(names = "--second-name", paramLabel = "TEXT", description = "Its name in the report.")
  @Nullable String secondName;

  @Option(
      names = "--plots",
      paramLabel = "FOLDER",
      description = "Write cactus.svg, time.svg and filling.svg there.")
  @Nullable Path plots;

  @Override
  public Integer call() throws IOException {
    List<Measurement> results = ResultsFile.read(first);
    List<Measurement> others =
        second == null
            ? RunSummary.ofTool(results, Measurement.PEER)
            : RunSummary.ofTool(ResultsFile.read(second), Measurement.KONG);
    String usualName =
        second == null
            ? Measurement.PEER
            : second.getFileName().toString().replaceAll("\\.csv$", "");
    RunComparison comparison =
        new RunComparison(
            firstName,
            RunSummary.ofTool(results, Measurement.KONG),
            secondName == null ? usualName : secondName,
            others);
    if (comparison.isEmpty()) {
      throw new IOException("the two runs have no net in common");
    }
    System.out.print(comparison.report());
    if (plots != null) {
      Files.createDirectories(plots);
      AtomicFile.write(plots.resolve("cactus.svg"), comparison.cactus().svg());
      AtomicFile.write(plots.resolve("time.svg"), comparison.times().svg());
      AtomicFile.write(plots.resolve("filling.svg"), comparison.fillings().svg());
    }
    return 0;
  }
}
