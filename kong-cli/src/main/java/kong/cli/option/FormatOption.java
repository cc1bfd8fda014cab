package kong.cli.option;

import kong.cli.process.CommandException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The choice of a result's notation. */
public final class FormatOption {
  /** The commands that have this option take several nets, and only they can write CSV. */
  public static final String BATCH_OPTION = "--output-dir";

  public Format value = Format.TEXT;

  /** Whether the command line holds the option. */
  public boolean given;

  @Option(names = "--format", paramLabel = "NAME", description = "text (default), list or json.")
  void choose(@Nullable Format chosen) {
    given = chosen != null;
    value = chosen == null ? Format.TEXT : chosen;
  }

  /** Refuses CSV for a command that cannot write it. */
  public static void check(CommandSpec command) {
    OptionSpec option = command.findOption("--format");
    if (option != null
        && Format.CSV.equals(option.getValue())
        && command.findOption(BATCH_OPTION) == null) {
      throw CommandException.usage(command.qualifiedName() + " has no --format csv");
    }
  }
}
