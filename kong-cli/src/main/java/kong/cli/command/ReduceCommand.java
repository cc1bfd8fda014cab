package kong.cli.command;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import kong.api.Kong;
import kong.api.NetReduction;
import kong.bridge.Bridge;
import kong.cli.option.InputOptions;
import kong.cli.option.OutputFile;
import kong.cli.option.ReductionChoice;
import kong.cli.output.PlaceNames;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import kong.cli.process.Seconds;
import kong.model.Net;
import kong.model.Reduction;
import kong.model.io.ReducedNetFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code kong reduce}: a strict E-equivalence, in the layout of Tina's Reduce. */
@Command(description = "Write the residual net with its equations, in the layout of Tina's Reduce.")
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

  @Option(
      names = "--names",
      description = "Write the names of places, as SMPT needs, not their ids.")
  boolean byName;

  @Override
  public ExitStatus run(Invocation invocation) throws IOException {
    String[] names = ReductionChoice.checked(rules);
    output.check();
    Kong kong = input.open(invocation);
    long start = System.nanoTime();
    NetReduction result = invocation.bound(kong, timeout).reduce(names);
    long nanos = System.nanoTime() - start;
    Reduction reduction = Bridge.inside(result, Reduction.class);
    Reduction spelled = byName ? PlaceNames.of(reduction, input.name()) : reduction;
    output.write(invocation, out -> ReducedNetFile.write(spelled, out));
    Net net = reduction.original();
    invocation.remark(
        String.format(
            Locale.ROOT,
            "# places %d -> %d (%.1f%% removed), transitions %d -> %d, %s s",
            net.placeCount(),
            reduction.residual().placeCount(),
            100 * reduction.ratio(),
            net.transitionCount(),
            reduction.residual().transitionCount(),
            Seconds.format(nanos)));
    if (!result.isComplete()) {
      invocation.note("stopped early: the result is right, but more rules may apply");
    }
    return ExitStatus.OK;
  }
}
