package kong.cli.command.question;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import kong.api.Kong;
import kong.api.PetriNet;
import kong.api.TableResult;
import kong.bridge.Hooks;
import kong.cli.command.Subcommand;
import kong.cli.external.ResidualOptions;
import kong.cli.option.AnalysisOptions;
import kong.cli.option.InputOptions;
import kong.cli.option.OutputFile;
import kong.cli.output.Items;
import kong.cli.output.Notation;
import kong.cli.output.Summary;
import kong.cli.process.CommandException;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import kong.cli.process.Seconds;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The one path of {@code conc} and {@code dead}, which differ in the call and a few options. */
public abstract class PlacesCommand extends Subcommand {
  @Mixin public InputOptions input = new InputOptions();
  @Mixin public OutputFile output = new OutputFile();
  @Mixin Notation notation = new Notation();
  @Mixin public AnalysisOptions analysis = new AnalysisOptions();

  @Option(
      names = "--known",
      paramLabel = "FILE",
      description = "Go on from this earlier, partial result.")
  @Nullable Path known;

  public abstract ResidualOptions residual();

  /** What the result is about. */
  abstract Items items();

  /** Runs the analysis that {@link #items} asks for. */
  abstract TableResult solve(Kong kong);

  @Override
  public final ExitStatus run(Invocation invocation) throws IOException {
    analysis.check(input);
    residual().check();
    output.check();
    Items items = items();
    if (items == Items.UNITS && input.noUnits) {
      throw CommandException.usage("--units and --no-units exclude each other");
    }
    if (items == Items.TRANSITIONS && (known != null || residual().concernsAnswer())) {
      throw CommandException.usage("--known, -rm, -cr and -srv are for places, not --transitions");
    }
    if (Files.isRegularFile(input.file)) {
      // Reading a file always ends, unlike reading a pipe, so a signal can wait for the result.
      invocation.deferSignals();
    }
    Kong kong = input.open(invocation);
    if (analysis.verbose) {
      invocation.log("kong: stage read: " + Seconds.format(invocation.elapsed().toNanos()) + " s");
    }
    if (known != null) {
      kong = kong.withKnown(InputOptions.readTable(known, invocation));
    }
    Hooks shows = analysis.shows.hooks(false, input, invocation);
    Hooks hooks = residual().addTo(shows, analysis.timeout, invocation);
    TableResult result = solve(analysis.apply(kong, hooks, invocation));
    Summary summary = new Summary(result);
    if (residual().showsAnswer) {
      notation.showResidual(summary, invocation);
    }
    PetriNet net = kong.net();
    output.write(invocation, out -> notation.write(summary, items, net, out));
    summary.log(analysis, invocation);
    return analysis.status(result.isComplete());
  }
}
