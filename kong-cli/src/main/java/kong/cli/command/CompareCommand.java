package kong.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import kong.cli.external.TinaReduce;
import kong.cli.option.InputOptions;
import kong.cli.option.OutputFile;
import kong.cli.output.ReducerTable;
import kong.cli.process.CommandException;
import kong.cli.process.ExitStatus;
import kong.cli.process.Failures;
import kong.cli.process.Invocation;
import kong.cli.process.Seconds;
import kong.model.Budget;
import kong.model.Net;
import kong.model.Reduction;
import kong.model.io.ReducedNetFile;
import kong.model.io.text.PlaceLabels;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
import kong.pipeline.DeclarationProbe;
import kong.pipeline.FalseFactException;
import kong.pipeline.Pipeline;
import kong.pipeline.PipelineOptions;
import kong.pipeline.TooLargeException;
import kong.reduce.Reducer;
import kong.tfg.Violation;
import kong.tfg.WellFormedness;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code kong compare}: Kong's reducer beside another, on one net or many. */
@Command(description = "Set Kong's reducer beside Tina's Reduce, or beside the files it wrote.")
public final class CompareCommand extends Subcommand {
  /** The notations of the table. */
  enum Layout {
    TEXT,
    CSV
  }

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "Nets in PNML, NUPN or .net, gzipped or not.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--with",
      paramLabel = "REDUCED",
      description = "The other reducer's file: one per net, in order. Default: run 'reduce'.")
  List<Path> with = new ArrayList<>();

  @Option(names = "--format", paramLabel = "NAME", description = "text (default) or csv.")
  Layout layout = Layout.TEXT;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      converter = Seconds.class,
      description = "The time for each matrix (default: 10).")
  Duration timeout = Duration.ofSeconds(10);

  @Option(
      names = {"-nu", "--no-units"},
      description = "Ignore the files' units and their claims to be unit safe.")
  boolean noUnits;

  @Mixin OutputFile output = new OutputFile();

  private boolean refuted;

  @Override
  public ExitStatus run(Invocation invocation) throws IOException {
    if (!with.isEmpty() && with.size() != files.size()) {
      throw CommandException.usage(
          "give one --with for each net: there are " + with.size() + " for " + files.size());
    }
    output.check();
    TinaReduce tina = with.isEmpty() ? TinaReduce.onPath(invocation) : null;
    Budget budget = invocation.budget(null);
    ReducerTable table = new ReducerTable();
    ExitStatus failure = ExitStatus.OK;
    for (int i = 0; i < files.size() && !budget.isSpent(); i++) {
      try {
        compare(i, tina, table, budget, invocation);
      } catch (IOException | RuntimeException problem) {
        // One bad net of many should not cost the table.
        failure = Failures.report(problem, invocation);
      }
    }
    if (budget.isSpent()) {
      invocation.note("interrupted: the table is partial");
    }
    if (!table.isEmpty()) {
      output.print(invocation, layout == Layout.CSV ? table.csv() : table.text());
    }
    return failure == ExitStatus.OK && refuted ? ExitStatus.REFUTED : failure;
  }

  private void compare(
      int index,
      @Nullable TinaReduce tina,
      ReducerTable table,
      Budget budget,
      Invocation invocation)
      throws IOException {
    InputOptions input = new InputOptions();
    input.file = files.get(index);
    input.noUnits = noUnits;
    Net net = input.read(invocation);
    DeclarationProbe.test(net, 0);
    TinaReduce.Run theirs =
        tina == null
            ? new TinaReduce.Run(ReducedNetFile.read(with.get(index), net), -1)
            : tina.reduce(net, input.name(), budget, invocation);
    String origin =
        tina == null ? with.get(index).toString() : "Reduce's output for " + input.name();
    long start = System.nanoTime();
    Reduction ours = Reducer.standard().within(budget).reduce(net);
    long nanos = System.nanoTime() - start;
    List<Violation> faults = WellFormedness.violations(theirs.reduction());
    for (Violation fault : faults) {
      invocation.note(
          origin + (fault.line() > 0 ? ":" + fault.line() : "") + ": " + fault.message());
    }
    refuted |= !faults.isEmpty();
    String same =
        faults.isEmpty() ? sameMatrix(ours, theirs.reduction(), origin, budget, invocation) : "";
    table.add(input.name(), "kong", ours, nanos, WellFormedness.violations(ours).isEmpty(), same);
    table.add(
        input.name(),
        tina == null ? "file" : "reduce",
        theirs.reduction(),
        theirs.nanos(),
        faults.isEmpty(),
        same);
  }

  /** {@code yes}, {@code no}, or {@code undecided} if no cell clashes but some are open. */
  private String sameMatrix(
      Reduction ours, Reduction theirs, String origin, Budget budget, Invocation invocation) {
    Optional<String> clash;
    try {
      ConcurrencyRelation first = matrix(ours, budget);
      ConcurrencyRelation second = matrix(theirs, budget);
      clash = clash(ours.original(), first, second);
      if (clash.isEmpty()) {
        return first.open() == 0 && second.open() == 0 ? "yes" : "undecided";
      }
    } catch (TooLargeException tooLarge) {
      invocation.note(String.valueOf(tooLarge.getMessage()));
      return "undecided";
    } catch (FalseFactException wrong) {
      clash = Optional.of(String.valueOf(wrong.getMessage()));
    }
    invocation.note(origin + ": " + clash.get());
    refuted = true;
    return "no";
  }

  private ConcurrencyRelation matrix(Reduction reduction, Budget budget) {
    PipelineOptions options = PipelineOptions.standard().withGiven(reduction);
    return Pipeline.concurrent(reduction.original(), options, budget.atMost(timeout)).answer();
  }

  private static Optional<String> clash(
      Net net, ConcurrencyRelation ours, ConcurrencyRelation theirs) {
    return ours.clashWith(theirs)
        .map(
            cell -> {
              PlaceLabels labels = PlaceLabels.of(net);
              Truth own = ours.get(cell.row(), cell.column());
              return "the cell of %s and %s is %s, but %s with Kong's reducer"
                  .formatted(
                      labels.get(cell.column()),
                      labels.get(cell.row()),
                      own.not().symbol(),
                      own.symbol());
            });
  }
}
