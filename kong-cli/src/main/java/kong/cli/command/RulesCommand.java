package kong.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import kong.cli.process.CommandException;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import kong.model.Equation;
import kong.model.Net;
import kong.model.Step;
import kong.model.io.ReducedNetFile;
import kong.reduce.Reducer;
import kong.reduce.StepReplay;
import kong.reduce.rules.Rule;
import kong.reduce.rules.Rules;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code kong rules}. Each "after" is what the reducer makes of the "before" in one step. */
@Command(
    description =
        "Lists the reduction rules in the order they are tried, each with a tiny net before and"
            + " after it.")
public final class RulesCommand extends Subcommand {
  private static final int WIDTH = 78;
  private static final int COLUMN = 26;

  @Parameters(paramLabel = "RULE", description = "Show only these rules.")
  List<String> names = new ArrayList<>();

  @Override
  public ExitStatus run(Invocation invocation) throws IOException {
    try {
      names.forEach(Rules::named);
    } catch (IllegalArgumentException unknown) {
      throw CommandException.usage(String.valueOf(unknown.getMessage()));
    }
    StringJoiner text = new StringJoiner("\n");
    for (Rule rule : Rules.all()) {
      if (names.isEmpty() || names.contains(rule.name)) {
        text.add(describe(rule));
      }
    }
    invocation.print(text.toString());
    return ExitStatus.OK;
  }

  private static String describe(Rule rule) {
    Reducer reducer = Reducer.standard().withRules(List.of(rule.name)).recordingSteps(true);
    Step step = reducer.reduce(rule.example()).steps().get(0);
    List<String> before = column("before", rule.example());
    List<String> after = column("after", StepReplay.apply(rule.example(), step));
    for (Equation equation : step.equations()) {
      after.add(ReducedNetFile.format(equation));
    }
    StringBuilder text = new StringBuilder(rule.name + ": " + rule.title + "\n");
    text.append(rule.condition.replaceAll("(.{1," + (WIDTH - 2) + "})(?: |$)", "  $1\n"));
    for (int i = 0; i < Math.max(before.size(), after.size()); i++) {
      String left = String.format("    %-" + COLUMN + "s ", i < before.size() ? before.get(i) : "");
      text.append((left + (i < after.size() ? after.get(i) : "")).stripTrailing()).append('\n');
    }
    return text.toString();
  }

  private static List<String> column(String heading, Net net) {
    StringJoiner marked = new StringJoiner(" ", heading + ", marked: ", "");
    marked.setEmptyValue(heading + ", no token");
    for (int p = 0; p < net.placeCount(); p++) {
      long tokens = net.initial().tokens(p);
      if (tokens > 0) {
        marked.add(net.placeId(p) + (tokens > 1 ? "*" + tokens : ""));
      }
    }
    List<String> lines = new ArrayList<>(List.of(marked.toString()));
    for (int t = 0; t < net.transitionCount(); t++) {
      String inputs = net.pre(t).format(net::placeId);
      lines.add(net.transitionId(t) + ":" + inputs + " ->" + net.post(t).format(net::placeId));
    }
    return lines;
  }
}
