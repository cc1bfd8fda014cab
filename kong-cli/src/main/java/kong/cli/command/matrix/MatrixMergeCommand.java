package kong.cli.command.matrix;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import kong.api.CellTable;
import kong.cli.command.Subcommand;
import kong.cli.option.InputOptions;
import kong.cli.option.OutputFile;
import kong.cli.option.ProgressLine;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "merge",
    description = "Prints all that several partial results know; status 7 if they clash.")
final class MatrixMergeCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "Matrices, or vectors, of one net.")
  List<Path> files = new ArrayList<>();

  @Mixin OutputFile output = new OutputFile();

  @Option(
      names = {"-nr", "--no-rle"},
      description = "Write every cell, without run lengths.")
  boolean noRunLengths;

  @Option(
      names = "--require-complete",
      description = "Exit with status 5 if the result is partial.")
  boolean requireComplete;

  /** Reads each file only when it is merged, so that two results are in memory at a time. */
  @Override
  public ExitStatus run(Invocation invocation) throws IOException {
    output.check();
    CellTable merged =
        CellTable.merge(() -> files.stream().map(f -> read(f, invocation)).iterator());
    output.write(invocation, out -> merged.writeTo(out, !noRunLengths));
    if (merged.undecided() == 0) {
      invocation.log("kong: complete");
      return ExitStatus.OK;
    }
    invocation.log("kong: partial (" + ProgressLine.percent(merged.fillingRatio()) + " filled)");
    return requireComplete ? ExitStatus.PARTIAL : ExitStatus.OK;
  }

  private static CellTable read(Path file, Invocation invocation) {
    try {
      return InputOptions.readTable(file, invocation);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
