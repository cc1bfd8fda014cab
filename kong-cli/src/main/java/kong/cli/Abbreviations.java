package kong.cli;

import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Lets a long option be cut to any start that only it has, as the Python Kong does. Picocli's own
 * abbreviations fail on the file name {@code -}.
 */
final class Abbreviations {
  private Abbreviations() {}

  /** The arguments with each abbreviation spelled out. The parser reports any that is unclear. */
  static String[] expand(CommandSpec root, String[] args) {
    String[] words = args.clone();
    CommandSpec command = root;
    boolean valueDue = false;
    for (int i = 0; i < words.length && !words[i].equals("--"); i++) {
      CommandLine subcommand = i == 0 ? command.subcommands().get(words[i]) : null;
      if (subcommand != null) {
        command = subcommand.getCommandSpec();
      } else if (!valueDue && words[i].startsWith("--")) {
        words[i] = expand(command, words[i]);
      }
      OptionSpec option = command.optionsMap().get(words[i]);
      valueDue = option != null && option.arity().min() > 0;
    }
    return words;
  }

  private static String expand(CommandSpec command, String word) {
    String start = word.split("=", 2)[0];
    List<String> names =
        command.optionsMap().keySet().stream().filter(name -> name.startsWith(start)).toList();
    return names.size() == 1 ? names.get(0) + word.substring(start.length()) : word;
  }
}
