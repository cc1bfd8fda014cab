package kong.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import kong.benchmarks.report.MarkdownTable;
import kong.model.Budget;
import kong.model.Net;
import kong.model.Reduction;
import kong.model.io.AtomicFile;
import kong.model.io.MatrixFormat;
import kong.model.io.NetFiles;
import kong.model.relation.ConcurrencyRelation;
import kong.oracle.Oracle;
import kong.oracle.core.OracleOptions;
import kong.reduce.Reducer;
import kong.tfg.TokenFlowGraph;
import kong.tfg.lift.Lift;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Times the two stages whose cost is that of the whole matrix, once, as a user meets them. */
@Command(name = "lift", description = "Time propagation and output for one net.")
final class LiftCommand implements Callable<Integer> {
  @Parameters(paramLabel = "NET", description = "The net's file.")
  Path file = Path.of("");

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "The time to solve the residual net, which is not counted. Default: 10.")
  long timeout = 10;

  @Override
  public Integer call() throws IOException {
    Net net = NetFiles.read(file);
    Reduction reduction = Reducer.standard().forAnalysis().reduce(net);
    TokenFlowGraph graph = TokenFlowGraph.of(reduction);
    ConcurrencyRelation residual = ConcurrencyRelation.unknown(reduction.residual().placeCount());
    OracleOptions options = OracleOptions.standard();
    Budget budget = Budget.of(Duration.ofSeconds(timeout));
    Oracle.concurrent(reduction.residual(), residual, Lift.twiceWanted(graph), options, budget);
    try (ScratchFolder scratch = ScratchFolder.create()) {
      long start = System.nanoTime();
      ConcurrencyRelation lifted = Lift.relation(graph, residual, options.threads());
      long propagated = System.nanoTime();
      AtomicFile.write(scratch.file("matrix"), out -> MatrixFormat.write(lifted, out, true, null));
      long written = System.nanoTime();
      MarkdownTable table =
          new MarkdownTable(
              "Net", "Places", "Places left", "Filling", "Propagation s", "Output s", "MB");
      table.add(
          net.name(),
          net.placeCount(),
          residual.size(),
          MarkdownTable.percent(1 - lifted.open() / Math.max(1.0, (double) lifted.cells())),
          MarkdownTable.number((propagated - start) / 1e9, 2),
          MarkdownTable.number((written - propagated) / 1e9, 2),
          MarkdownTable.number(Files.size(scratch.file("matrix")) / (double) (1 << 20), 1));
      System.out.print(table);
    }
    return 0;
  }
}
