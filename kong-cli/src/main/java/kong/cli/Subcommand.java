package kong.cli;

import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** One command of {@link Commands}. Its annotated fields hold the arguments when it is run. */
@Command(abbreviateSynopsis = true, sortOptions = false, usageHelpWidth = 100)
abstract class Subcommand {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Print this help.")
  boolean help;

  /** Does the work. {@link Failures} gives whatever is thrown its message and exit status. */
  abstract ExitStatus run(Invocation invocation) throws IOException;
}
