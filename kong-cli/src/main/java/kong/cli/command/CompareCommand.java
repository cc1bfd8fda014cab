package kong.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import kong.api.Agreement;
import kong.api.Kong;
import kong.api.NetReduction;
import kong.cli.external.OtherReduction;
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
      description = "Nets in any known format, gzipped or not.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--with",
      paramLabel = "REDUCED",
      description = "The other reducer's file: one per net, in order. Default: run 'reduce'.")
  List<Path> with = new ArrayList<>();

  @Option(
      names = "--reduce-options",
      paramLabel = "FLAGS",
      description = "Run 'reduce' with these flags. Default: " + TinaReduce.USUAL_OPTIONS)
  @Nullable String reduceOptions;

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
    if (!with.isEmpty() && reduceOptions != null) {
      throw CommandException.usage("--with and --reduce-options exclude each other");
    }
    output.check();
    String flags = Objects.requireNonNullElse(reduceOptions, TinaReduce.USUAL_OPTIONS);
    TinaReduce tina = with.isEmpty() ? TinaReduce.onPath(flags, invocation) : null;
    Budget budget = invocation.budget(null);
    ReducerTable table = new ReducerTable();
    ExitStatus failure = ExitStatus.OK;
    for (int i = 0; i < files.size() && !budget.isSpent(); i++) {
      try {
        compare(i, tina, table, budget, invocation);
      } catch (IOException | RuntimeException problem) {
        // The table is still printed for the other nets.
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
    Kong kong = invocation.bound(input.open(invocation), null);
    long start = System.nanoTime();
    NetReduction ours = kong.reduce();
    long nanos = System.nanoTime() - start;
    OtherReduction other =
        tina == null
            ? OtherReduction.read(kong, with.get(index), with.get(index).toString(), -1)
            : tina.reduce(kong, input.name(), budget, invocation);
    String reducer = tina == null ? "file" : "reduce";
    if (other instanceof OtherReduction.NoGraph noGraph) {
      invocation.note(noGraph.reason());
      table.add(input.name(), "kong", ours, nanos, "");
      table.addWithoutGraph(
          input.name(), reducer, kong.places().size(), noGraph.sizes(), other.nanos());
      return;
    }
    NetReduction theirs = ((OtherReduction.Parsed) other).reduction();
    List<String> faults = theirs.faults();
    faults.forEach(invocation::note);
    String same = "";
    if (faults.isEmpty()) {
      Agreement agreement = kong.withTimeout(timeout).compare(ours, theirs);
      agreement.remark().ifPresent(invocation::note);
      same =
          switch (agreement.sameMatrix()) {
            case YES -> "yes";
            case NO -> "no";
            case UNKNOWN -> "undecided";
          };
    }
    refuted |= !faults.isEmpty() || same.equals("no");
    table.add(input.name(), "kong", ours, nanos, same);
    table.add(input.name(), reducer, theirs, other.nanos(), same);
  }
}
