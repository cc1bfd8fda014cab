package kong.cli.command;

import java.io.IOException;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** One command of {@code Commands}. Its annotated fields hold the arguments when it is run. */
@Command
public abstract class Subcommand {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Print this help.")
  boolean help;

  /** Does the work. {@code Failures} gives whatever is thrown its message and exit status. */
  public abstract ExitStatus run(Invocation invocation) throws IOException;
}
