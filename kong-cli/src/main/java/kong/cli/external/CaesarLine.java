package kong.cli.external;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import kong.cli.process.Invocation;

/** Rewrites a command line of caesar.bdd, with its environment, as one of Kong. */
public final class CaesarLine {
  static final String TIMEOUT = "CAESAR_BDD_TIMEOUT";
  static final String ITERATIONS = "CAESAR_BDD_ITERATIONS";

  private static final Map<String, List<String>> MODES =
      Map.of(
          "-concurrent-places", List.of("conc"),
          "-concurrent-units", List.of("conc", "--units"),
          "-dead-places", List.of("dead"),
          "-dead-transitions", List.of("dead", "--transitions"));
  private static final String PNML = "-pnml";

  private CaesarLine() {}

  /** Any other command line is returned as it is. A mode alone reads standard input. */
  public static String[] translate(String[] args, Invocation invocation) {
    if (args.length == 0 || !(MODES.containsKey(args[0]) || args[0].equals(PNML))) {
      return args;
    }
    List<String> rest = new ArrayList<>(Arrays.asList(args).subList(1, args.length));
    if (rest.isEmpty()) {
      rest.add("-");
    }
    if (args[0].equals(PNML)) {
      rest.add(0, "convert");
      rest.addAll(List.of("-", "--to", "pnml"));
      return rest.toArray(new String[0]);
    }
    List<String> line = new ArrayList<>(MODES.getOrDefault(args[0], List.of()));
    addBound(line, "--bdd-timeout", TIMEOUT, invocation);
    addBound(line, "--bdd-iterations", ITERATIONS, invocation);
    line.addAll(rest);
    return line.toArray(new String[0]);
  }

  /** A value that is no natural number means no bound. */
  private static void addBound(
      List<String> line, String option, String variable, Invocation invocation) {
    String value = invocation.environment(variable);
    if (value != null && value.strip().matches("[0-9]{1,9}")) {
      line.add(option);
      line.add(value.strip());
    }
  }
}
