package kong.cli.option;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import kong.cli.process.CommandException;
import kong.cli.process.Invocation;
import kong.model.Budget;
import kong.model.Net;
import kong.model.Reduction;
import kong.model.io.ReducedNetFile;
import kong.pipeline.DeclarationProbe;
import kong.pipeline.FalseFactException;
import kong.reduce.Reducer;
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
  public Reduction of(Invocation invocation, Net net, Budget budget) throws IOException {
    if (file != null) {
      if (!rules.isEmpty()) {
        throw CommandException.usage("--rules and --reduced-net exclude each other");
      }
      invocation.trust(FalseFactException.Source.EQUATIONS, file.toString());
      return ReducedNetFile.read(file, net);
    }
    Reducer reducer = reducer(rules).recordingSteps(true);
    DeclarationProbe.test(net, 0);
    Budget half = budget.atMost(Duration.ofNanos(budget.remainingNanos() / 2));
    Reduction reduction = reducer.within(half).reduce(net);
    if (half.isSpent()) {
      invocation.note("the reduction was cut short; a longer --timeout may remove more");
    }
    return reduction;
  }

  /** The reducer that {@code --rules} asks for: with no name, all the rules. */
  public static Reducer reducer(List<String> rules) {
    try {
      return rules.isEmpty() ? Reducer.standard() : Reducer.standard().withRules(rules);
    } catch (IllegalArgumentException unknown) {
      throw CommandException.usage(String.valueOf(unknown.getMessage()));
    }
  }
}
