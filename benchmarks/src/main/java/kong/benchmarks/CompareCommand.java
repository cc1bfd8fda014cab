package kong.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import kong.model.io.AtomicFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints a {@link Comparison} and draws its plots. */
@Command(name = "compare", description = "Compare two runs, or Kong and the peer of one run.")
final class CompareCommand implements Callable<Integer> {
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
    List<Result> results = ResultsFile.read(first);
    List<Result> others =
        second == null
            ? Summary.ofTool(results, Result.PEER)
            : Summary.ofTool(ResultsFile.read(second), Result.KONG);
    String usualName =
        second == null ? Result.PEER : second.getFileName().toString().replaceAll("\\.csv$", "");
    Comparison comparison =
        new Comparison(
            firstName,
            Summary.ofTool(results, Result.KONG),
            secondName == null ? usualName : secondName,
            others);
    if (comparison.isEmpty()) {
      throw new IOException("the two runs have no net in common");
    }
    System.out.print(comparison.report());
    if (plots != null) {
      Files.createDirectories(plots);
      write(plots.resolve("cactus.svg"), comparison.cactus());
      write(plots.resolve("time.svg"), comparison.times());
      write(plots.resolve("filling.svg"), comparison.fillings());
    }
    return 0;
  }

  private static void write(Path file, Plot plot) throws IOException {
    AtomicFile.write(file, plot.svg());
  }
}
