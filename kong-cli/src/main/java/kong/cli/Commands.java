package kong.cli;

import java.util.List;
import java.util.stream.Stream;
import kong.cli.command.Subcommand;
import kong.cli.process.CommandException;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** The table of commands. Only the command that is run gets loaded and has its options read. */
final class Commands {
  /**
   * A command.
   *
   * @param type the name of its class, after {@code kong.cli.}
   * @param summary its line in the overview
   * @param examples command lines for its help, after {@code kong}
   */
  record Entry(String name, String type, String summary, String... examples) {}

  private Commands() {}

  static List<Entry> all() {
    return List.of(
        new Entry(
            "conc",
            "command.question.ConcCommand",
            "Print which places can be marked together",
            "conc net.pnml",
            "conc net.pnml --transitions",
            "conc net.pnml --timeout 60 -o net.matrix",
            "conc nets --timeout 10 --output-dir results"),
        new Entry(
            "dead",
            "command.question.DeadCommand",
            "Print which places are never marked",
            "dead net.pnml --format list",
            "dead net.pnml --transitions",
            "dead nets --format csv"),
        new Entry(
            "matrix",
            "command.matrix.MatrixCommand",
            "Compare, merge or measure results",
            "matrix stats net.matrix",
            "matrix diff net.matrix other.matrix",
            "matrix merge net.matrix other.matrix -o merged.matrix"),
        new Entry(
            "why",
            "command.question.WhyCommand",
            "Show a firing sequence or a reason for one cell",
            "why net.pnml p2 p3"),
        new Entry(
            "safe",
            "command.question.SafeCommand",
            "Prove a net safe, or show a second token",
            "safe net.pnml",
            "safe nets --format csv"),
        new Entry(
            "reach",
            "command.question.ReachCommand",
            "Decide whether a marking is reachable",
            "reach net.pnml -m \"p1 p6\"",
            "reach net.pnml -m target.txt"),
        new Entry(
            "count",
            "command.question.CountCommand",
            "Count the reachable markings",
            "count net.pnml",
            "count net.pnml --max-tokens"),
        new Entry(
            "bound",
            "command.question.BoundCommand",
            "Bound the tokens of places and of sums",
            "bound net.pnml",
            "bound net.pnml \"p1 + 2*p4\" \"p1 + p2 <= 1\""),
        new Entry(
            "decompose",
            "command.question.DecomposeCommand",
            "Divide the places into units, each with one token at most",
            "decompose net.pnml -o units.nupn",
            "decompose net.pnml --goal units --format list"),
        new Entry(
            "sets",
            "command.question.SetsCommand",
            "Print the maximal sets of places marked together",
            "sets net.pnml --limit 20",
            "sets net.pnml --count --containing p2,p3"),
        new Entry(
            "check",
            "command.CheckCommand",
            "Check a residual net and its equations",
            "check net.pnml reduced.net"),
        new Entry(
            "reduce",
            "command.ReduceCommand",
            "Write the residual net with its equations",
            "reduce net.pnml -o reduced.net"),
        new Entry(
            "compare",
            "command.CompareCommand",
            "Set Kong's reducer beside Tina's Reduce",
            "compare net.pnml --with reduced.net"),
        new Entry(
            "explain",
            "command.ExplainCommand",
            "Write a web page that teaches the method on a net",
            "explain net.pnml -o lesson.html"),
        new Entry(
            "workbench",
            "command.WorkbenchCommand",
            "Edit a net and reduce it by hand, in a browser",
            "workbench",
            "workbench net.pnml --port 8080 --no-browser"),
        new Entry(
            "draw",
            "command.DrawCommand",
            "Draw a net, its graph or its matrix",
            "draw net.pnml -o net.svg"),
        new Entry(
            "rules",
            "command.RulesCommand",
            "List the reduction rules, with an example of each",
            "rules chain"),
        new Entry(
            "info",
            "command.InfoCommand",
            "Print the size, units and class of a net",
            "info net.pnml",
            "info nets --format csv"),
        new Entry(
            "convert",
            "command.ConvertCommand",
            "Write a net as PNML, NUPN or .net",
            "convert net.pnml net.nupn"),
        new Entry(
            "completion",
            "CompletionCommand",
            "Print a completion script for the shell",
            "completion > kong.bash"));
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
      return Class.forName("kong.cli." + entry.type())
          .asSubclass(Subcommand.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException missing) {
      throw new LinkageError("no class for the command " + entry.name(), missing);
    }
  }

  /** The help of a command, with the examples that belong to it. */
  static String help(CommandSpec command) {
    List<String> examples =
        all().stream()
            .flatMap(entry -> Stream.of(entry.examples()))
            .filter(line -> ("kong " + line + " ").startsWith(command.qualifiedName() + " "))
            .toList();
    return HelpText.of(command, examples);
  }

  static String overview() {
    StringBuilder text = new StringBuilder("Usage: kong COMMAND [OPTIONS] FILE\n");
    text.append("Finds the dead and concurrent places of a Petri net.\n\n");
    for (Entry entry : all()) {
      text.append(String.format("  %-12s%s\n", entry.name(), entry.summary()));
    }
    return text.append(
            "\nExamples:\n  kong dead net.pnml --format list\n  kong conc net.pnml --timeout 60\n")
        .append("\n'kong COMMAND --help' lists a command's options;")
        .append(" 'kong --version' prints the version.\n")
        .toString();
  }
}
