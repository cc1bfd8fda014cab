package kong.cli;

import java.util.List;
import java.util.Objects;
import kong.api.Kong;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The help of one command. It lays out picocli's model itself, since picocli breaks words. */
final class HelpText {
  private static final int WIDTH = 100;
  private static final int DESCRIPTION_COLUMN = 34;

  private final StringBuilder text = new StringBuilder();

  private HelpText() {}

  /** Takes example lines that each start with the command's name. */
  static String of(CommandSpec command, List<String> examples) {
    HelpText help = new HelpText();
    help.addUsage(command);
    help.addArguments(command);
    if (command.findOption("--engine") != null) {
      help.add("\n", "Engines: " + String.join(", ", Kong.engines()), 2);
    }
    if (!examples.isEmpty()) {
      help.text.append("\nExamples:\n");
      examples.forEach(line -> help.text.append("  kong ").append(line).append('\n'));
    }
    return help.text.toString();
  }

  private void addUsage(CommandSpec command) {
    text.append("Usage: ").append(command.qualifiedName()).append(" [OPTIONS]");
    for (OptionSpec option : command.options()) {
      if (option.required()) {
        text.append(' ').append(option.shortestName()).append(' ').append(option.paramLabel());
      }
    }
    for (ArgSpec parameter : command.positionalParameters()) {
      text.append(' ').append(label(parameter));
    }
    text.append(command.subcommands().isEmpty() ? "\n" : " COMMAND\n");
    for (String paragraph : command.usageMessage().description()) {
      add("", paragraph, 0);
    }
  }

  private void addArguments(CommandSpec command) {
    text.append('\n');
    command
        .subcommands()
        .forEach((name, sub) -> addRow(name, sub.getCommandSpec().usageMessage().description()));
    for (ArgSpec parameter : command.positionalParameters()) {
      addRow(label(parameter), parameter.description());
    }
    command.options().stream().filter(option -> option.group() == null).forEach(this::addOption);
    for (ArgGroupSpec group : command.argGroups()) {
      text.append(Objects.requireNonNullElse(group.heading(), "").replace("%n", "\n"));
      group.allOptionsNested().forEach(this::addOption);
    }
  }

  private static String label(ArgSpec parameter) {
    String label = parameter.paramLabel() + (parameter.isMultiValue() ? "..." : "");
    return parameter.arity().min() == 0 ? "[" + label + "]" : label;
  }

  private void addOption(OptionSpec option) {
    if (!option.hidden()) {
      String value = option.arity().max() == 0 ? "" : " " + option.paramLabel();
      String list = option.splitRegex().isEmpty() ? "" : ",...";
      addRow(String.join(", ", option.names()) + value + list, option.description());
    }
  }

  private void addRow(String name, String[] description) {
    int gap = DESCRIPTION_COLUMN - 2 - name.length();
    String padding = gap >= 2 ? " ".repeat(gap) : "\n" + " ".repeat(DESCRIPTION_COLUMN);
    add("  " + name + padding, String.join(" ", description), DESCRIPTION_COLUMN);
  }

  /** Adds a paragraph after its lead, and breaks it at blanks only. */
  private void add(String lead, String paragraph, int indent) {
    text.append(lead);
    String separator = "";
    for (String word : paragraph.split(" ")) {
      int column = text.length() - text.lastIndexOf("\n") - 1;
      boolean fits = separator.isEmpty() || column + 1 + word.length() <= WIDTH;
      text.append(fits ? separator : "\n" + " ".repeat(indent)).append(word);
      separator = " ";
    }
    text.append('\n');
  }
}
