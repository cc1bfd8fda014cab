package kong.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import kong.benchmarks.corpus.CellCounts;
import kong.benchmarks.corpus.RunLengthReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Compares the matrices of two runs, which checks the cells that no reference decides. */
@Command(name = "cross-check", description = "Look for clashes between two folders of matrices.")
final class CrossCheckCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "FIRST", description = "A folder of NAME.matrix files.")
  Path first = Path.of("");

  @Parameters(index = "1", paramLabel = "SECOND", description = "Another.")
  Path second = Path.of("");

  @Override
  public Integer call() throws IOException {
    int nets = 0;
    int clashes = 0;
    long cells = 0;
    try (Stream<Path> files = Files.list(first)) {
      for (Path file : files.sorted().toList()) {
        Path other = second.resolve(file.getFileName());
        if (file.toString().endsWith(".matrix") && Files.exists(other)) {
          try (RunLengthReader runs = RunLengthReader.open(file)) {
            CellCounts counts = CellCounts.ofMatrix(runs, Optional.of(other));
            nets++;
            cells += counts.decided() - counts.unchecked();
            if (counts.wrong() > 0) {
              clashes++;
              System.out.println(file + ": " + counts.wrong() + " clashes, from " + counts.note());
            }
          }
        }
      }
    }
    if (nets == 0) {
      throw new IOException(first + " and " + second + " have no matrix in common");
    }
    System.out.println(
        nets + " nets, " + cells + " cells decided by both, " + clashes + " nets clash");
    return Benchmarks.status(clashes == 0);
  }
}
