package kong.cli.command;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import kong.cli.option.InputOptions;
import kong.cli.option.OutputFile;
import kong.cli.option.ReductionChoice;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import kong.cli.process.Seconds;
import kong.model.Budget;
import kong.model.Net;
import kong.model.Reduction;
import kong.model.io.ReducedNetFile;
import kong.pipeline.DeclarationProbe;
import kong.reduce.Reducer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code kong reduce}: a strict E-equivalence, in the layout of Tina's Reduce. */
@Command(description = "Write the reduced net with its equations, in the layout of Tina's Reduce.")
public final class ReduceCommand extends Subcommand {
  @Mixin InputOptions input = new InputOptions();
  @Mixin OutputFile output = new OutputFile();

  @Option(
      names = "--rules",
      paramLabel = "NAME",
      split = ",",
      description = "Use only these rules; 'kong rules' lists them.")
  List<String> rules = new ArrayList<>();

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      converter = Seconds.class,
      description = "Stop after this time and write the net as far as it is reduced.")
  @Nullable Duration timeout;

  @Override
  public ExitStatus run(Invocation invocation) throws IOException {
    Reducer reducer = ReductionChoice.reducer(rules);
    output.check();
    Net net = input.read(invocation);
    DeclarationProbe.test(net, 0);
    Budget budget = invocation.budget(timeout);
    long start = System.nanoTime();
    Reduction reduction = reducer.within(budget).reduce(net);
    long nanos = System.nanoTime() - start;
    boolean stopped = budget.isSpent();
    output.write(invocation, out -> ReducedNetFile.write(reduction, out));
    invocation.log(
        String.format(
            Locale.ROOT,
            "# places %d -> %d (%.1f%% removed), transitions %d -> %d, %s s",
            net.placeCount(),
            reduction.residual().placeCount(),
            100 * reduction.ratio(),
            net.transitionCount(),
            reduction.residual().transitionCount(),
            Seconds.format(nanos)));
    if (stopped) {
      invocation.note("stopped early: the result is right, but more rules may apply");
    }
    return ExitStatus.OK;
  }
}
