package kong.cli;

import java.util.ArrayList;
import java.util.List;
import kong.cli.command.Subcommand;
import kong.cli.process.CommandException;
import picocli.CommandLine;

/** The table of commands. Only the command that is run gets loaded and has its options read. */
final class Commands {
  private static final String PACKAGE = "kong.cli.";

  /** A command's name, its {@link Subcommand} class below this package, and its line of help. */
  record Entry(String name, String className, String summary) {}

  private Commands() {}

  static List<Entry> all() {
    List<Entry> all = new ArrayList<>();
    // The matrix and the vector
    all.add(new Entry("conc", "command.ConcCommand", "Print which places can be marked together"));
    all.add(new Entry("dead", "command.DeadCommand", "Print which places are never marked"));
    all.add(new Entry("matrix", "command.MatrixCommand", "Compare, merge or measure results"));

    // Other questions
    all.add(
        new Entry("why", "command.WhyCommand", "Show a firing sequence or a reason for one cell"));
    all.add(new Entry("safe", "command.SafeCommand", "Prove a net safe, or show a second token"));
    all.add(new Entry("reach", "command.ReachCommand", "Decide whether a marking is reachable"));
    all.add(new Entry("count", "command.CountCommand", "Count the reachable markings"));

    // Reductions
    all.add(new Entry("check", "command.CheckCommand", "Check a residual net and its equations"));
    all.add(
        new Entry("reduce", "command.ReduceCommand", "Write the residual net with its equations"));
    all.add(
        new Entry("compare", "command.CompareCommand", "Set Kong's reducer beside Tina's Reduce"));

    // Pictures and lessons
    all.add(
        new Entry(
            "explain",
            "command.ExplainCommand",
            "Write a web page that teaches the method on a net"));
    all.add(new Entry("draw", "command.DrawCommand", "Draw a net, its graph or its matrix"));
    all.add(
        new Entry(
            "rules", "command.RulesCommand", "List the reduction rules, with an example of each"));

    // Files
    all.add(new Entry("info", "command.InfoCommand", "Print the size, units and class of a net"));
    all.add(new Entry("convert", "command.ConvertCommand", "Write a net as PNML, NUPN or .net"));

    // The shell
    all.add(
        new Entry("completion", "CompletionCommand", "Print a completion script for the shell"));
    return all;
  }

  /** The parser of a command's arguments. */
  static CommandLine parser(String name) {
    for (Entry entry : all()) {
      if (entry.name().equals(name)) {
        return parser("kong " + name, instantiate(entry));
      }
    }
    throw CommandException.usage("unknown command '" + name + "'\nTry 'kong --help'.");
  }

  static CommandLine parser(String title, Subcommand command) {
    return new CommandLine(command)
        .setCommandName(title)
        .setExpandAtFiles(false)
        .setPosixClusteredShortOptionsAllowed(false)
        .setOverwrittenOptionsAllowed(true)
        .setCaseInsensitiveEnumValuesAllowed(true);
  }

  static Subcommand instantiate(Entry entry) {
    try {
      return Class.forName(PACKAGE + entry.className())
          .asSubclass(Subcommand.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException missing) {
      throw new LinkageError("no class for the command " + entry.name(), missing);
    }
  }

  static String overview() {
    StringBuilder text = new StringBuilder("Usage: kong COMMAND [OPTIONS] FILE\n");
    text.append("Finds the dead and concurrent places of a Petri net.\n\n");
    for (Entry entry : all()) {
      text.append(String.format("  %-12s%s\n", entry.name(), entry.summary()));
    }
    return text.append("\n'kong COMMAND --help' lists a command's options;")
        .append(" 'kong --version' prints the version.\n")
        .toString();
  }
}
