package kong.cli;

import picocli.CommandLine.Command;

@Command(
    description = "Works on the matrices and vectors that Kong and caesar.bdd print.",
    subcommands = {MatrixDiffCommand.class, MatrixMergeCommand.class, MatrixStatsCommand.class})
final class MatrixCommand extends Subcommand {
  @Override
  ExitStatus run(Invocation invocation) {
    throw CommandException.usage("matrix needs diff, merge or stats\nTry 'kong matrix --help'.");
  }
}
