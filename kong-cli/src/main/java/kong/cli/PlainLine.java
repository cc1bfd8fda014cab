package kong.cli;

import java.nio.file.Path;
import kong.cli.command.Subcommand;
import kong.cli.command.question.ConcCommand;
import kong.cli.command.question.DeadCommand;
import kong.cli.command.question.PlacesCommand;
import kong.cli.process.Seconds;
import org.jspecify.annotations.Nullable;

/**
 * Reads the commonest lines of {@code conc} and {@code dead} directly, because building picocli's
 * model of their options takes longer than solving a small net. Any other line, and any mistake, is
 * left to picocli.
 */
final class PlainLine {
  private PlainLine() {}

  /** Returns the command with its options set, or null if picocli must parse the line. */
  static @Nullable Subcommand parse(String name, String[] args) {
    if (!name.equals("conc") && !name.equals("dead")) {
      return null;
    }
    PlacesCommand command = name.equals("conc") ? new ConcCommand() : new DeadCommand();
    int files = 0;
    try {
      for (int i = 0; i < args.length; i++) {
        if (isValue(args[i])) {
          command.input.file = Path.of(args[i]);
          files++;
        } else if (i + 1 < args.length
            && isValue(args[i + 1])
            && set(command, args[i], args[i + 1])) {
          i++;
        } else if (!raise(command, args[i])) {
          return null;
        }
      }
    } catch (RuntimeException badValue) {
      return null;
    }
    return files == 1 ? command : null;
  }

  private static boolean isValue(String word) {
    return !word.startsWith("-") || word.equals("-");
  }

  private static boolean set(PlacesCommand command, String option, String value) {
    switch (option) {
      case "--timeout" -> command.analysis.timeout = new Seconds().convert(value);
      case "--bdd-timeout" -> command.residual().oracleTime = new Seconds().convert(value);
      case "--threads" -> command.analysis.threads = Integer.parseInt(value);
      case "--seed" -> command.analysis.seed = Long.parseLong(value);
      case "-o" -> command.output.file = Path.of(value);
      default -> {
        return false;
      }
    }
    return true;
  }

  private static boolean raise(PlacesCommand command, String flag) {
    switch (flag) {
      case "--no-reduce" -> command.analysis.noReduce = true;
      case "--no-units" -> command.input.noUnits = true;
      case "--require-complete" -> command.analysis.requireComplete = true;
      case "-q", "--quiet" -> command.input.quiet = true;
      case "-v", "--verbose" -> command.analysis.verbose = true;
      default -> {
        return false;
      }
    }
    return true;
  }
}
