package kong.cli.option;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import kong.api.Kong;
import kong.api.NetReduction;
import kong.bridge.Bridge;
import kong.cli.process.CommandException;
import kong.cli.process.Invocation;
import kong.model.Budget;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The reduction that a picture or a lesson shows: always an E-equivalence of the user's net. */
public final class ReductionChoice {
  @Option(
      names = {"-rn", "--reduced-net"},
      paramLabel = "FILE",
      description = "Show the equations and the residual net of this file.")
  public @Nullable Path file;

  @Option(
      names = "--rules",
      paramLabel = "RULE",
      split = ",",
      description = "Reduce by these rules only; 'kong rules' lists them.")
  List<String> rules = new ArrayList<>();

  public boolean isDefault() {
    return file == null && rules.isEmpty();
  }

  /** Reduces for at most half of the time left. A file's equations are not checked. */
  public NetReduction of(Invocation invocation, Kong kong, Budget budget) throws IOException {
    if (file != null) {
      if (!rules.isEmpty()) {
        throw CommandException.usage("--rules and --reduced-net exclude each other");
      }
      return kong.readReduction(file);
    }
    Duration half = Duration.ofNanos(budget.remainingNanos() / 2);
    NetReduction reduction =
        invocation.bound(kong, null).withTimeout(half).reduceWithSteps(checked(rules));
    if (!reduction.isComplete()) {
      invocation.note("the reduction was cut short; a longer --timeout may remove more");
    }
    return reduction;
  }

  /** The names that {@code --rules} gives. An unknown one is a mistake in the arguments. */
  public static String[] checked(List<String> rules) {
    try {
      Bridge.reducer(rules);
    } catch (IllegalArgumentException unknown) {
      throw CommandException.usage(String.valueOf(unknown.getMessage()));
    }
    return rules.toArray(new String[0]);
  }
}
