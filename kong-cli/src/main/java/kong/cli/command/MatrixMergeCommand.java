package kong.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import kong.cli.option.OutputFile;
import kong.cli.option.ProgressLine;
import kong.cli.option.ResultFile;
import kong.cli.process.CommandException;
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

  /** Holds two results at a time, however many files there are. */
  @Override
  public ExitStatus run(Invocation invocation) throws IOException {
    output.check();
    ResultFile merged = ResultFile.read(files.get(0), invocation);
    for (Path file : files.subList(1, files.size())) {
      ResultFile next = ResultFile.read(file, invocation);
      next.requireShapeOf(merged, file, files.get(0));
      for (int row = 0; row < merged.rowCount(); row++) {
        int column = merged.nextClash(next, row, 0);
        if (column >= 0) {
          throw new CommandException(
              ExitStatus.REFUTED,
              file + " clashes with an earlier file at " + merged.cell(row, column));
        }
      }
      merged.absorb(next);
    }
    output.write(invocation, out -> merged.write(out, !noRunLengths));
    if (merged.open() == 0) {
      invocation.log("kong: complete");
      return ExitStatus.OK;
    }
    invocation.log("kong: partial (" + ProgressLine.percent(merged.filling()) + " filled)");
    return requireComplete ? ExitStatus.PARTIAL : ExitStatus.OK;
  }
}
