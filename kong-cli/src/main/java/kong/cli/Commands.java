package kong.cli;

import java.util.List;
import kong.cli.command.Subcommand;
import kong.cli.process.CommandException;
import picocli.CommandLine;

/** The table of commands. Only the command that is run gets loaded and has its options read. */
final class Commands {
  /** A command and its line of help. The class of {@code why} is {@code command.WhyCommand}. */
  record Entry(String name, String summary) {}

  private Commands() {}

  static List<Entry> all() {
    return List.of(
        new Entry("conc", "Print which places can be marked together"),
        new Entry("dead", "Print which places are never marked"),
        new Entry("matrix", "Compare, merge or measure results"),
        new Entry("why", "Show a firing sequence or a reason for one cell"),
        new Entry("safe", "Prove a net safe, or show a second token"),
        new Entry("reach", "Decide whether a marking is reachable"),
        new Entry("count", "Count the reachable markings"),
        new Entry("check", "Check a residual net and its equations"),
        new Entry("reduce", "Write the residual net with its equations"),
        new Entry("compare", "Set Kong's reducer beside Tina's Reduce"),
        new Entry("explain", "Write a web page that teaches the method on a net"),
        new Entry("draw", "Draw a net, its graph or its matrix"),
        new Entry("rules", "List the reduction rules, with an example of each"),
        new Entry("info", "Print the size, units and class of a net"),
        new Entry("convert", "Write a net as PNML, NUPN or .net"),
        new Entry("completion", "Print a completion script for the shell"));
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
    String name = entry.name();
    if (name.equals("completion")) {
      return new CompletionCommand();
    }
    String className = Character.toUpperCase(name.charAt(0)) + name.substring(1) + "Command";
    try {
      return Class.forName("kong.cli.command." + className)
          .asSubclass(Subcommand.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException missing) {
      throw new LinkageError("no class for the command " + name, missing);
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
