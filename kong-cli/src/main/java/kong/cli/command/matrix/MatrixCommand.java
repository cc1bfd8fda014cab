package kong.cli.command.matrix;

import kong.cli.command.Subcommand;
import kong.cli.process.CommandException;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import picocli.CommandLine.Command;

@Command(
    description = "Works on the matrices and vectors that Kong and caesar.bdd print.",
    subcommands = {MatrixDiffCommand.class, MatrixMergeCommand.class, MatrixStatsCommand.class})
public final class MatrixCommand extends Subcommand {
  @Override
  public ExitStatus run(Invocation invocation) {
    throw CommandException.usage("matrix needs diff, merge or stats\nTry 'kong matrix --help'.");
  }
}
