package kong.cli;

import java.io.IOException;
import kong.cli.command.Subcommand;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

@Command(
    description = {
      "Prints a completion script for bash and zsh. To use it:",
      "  source <(kong completion)"
    })
final class CompletionCommand extends Subcommand {
  @Override
  public ExitStatus run(Invocation invocation) throws IOException {
    CommandLine kong = new CommandLine(CommandSpec.create().mixinStandardHelpOptions(true));
    for (Commands.Entry entry : Commands.all()) {
      kong.addSubcommand(entry.name(), Commands.parser(entry.name(), Commands.instantiate(entry)));
    }
    invocation.print(AutoComplete.bash("kong", kong));
    return ExitStatus.OK;
  }
}
