package kong.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import kong.cli.external.ResidualOptions;
import kong.cli.option.AnalysisOptions;
import kong.cli.option.InputOptions;
import kong.cli.option.OutputFile;
import kong.cli.option.ResultFile;
import kong.cli.output.Notation;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import kong.cli.process.Seconds;
import kong.model.Net;
import kong.model.io.text.InputException;
import kong.pipeline.FalseFactException;
import kong.pipeline.PipelineOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code conc} and {@code dead} share: their options, and the steps before the pipeline. */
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

  /** Runs the pipeline and prints its answer; tells whether that is complete. */
  abstract boolean answer(Net net, PipelineOptions options, Invocation invocation)
      throws IOException;

  @Override
  public final ExitStatus run(Invocation invocation) throws IOException {
    analysis.check(input);
    residual().check();
    output.check();
    if (Files.isRegularFile(input.file)) {
      // Unlike a pipe, a file cannot keep a signal waiting for ever.
      invocation.promiseResult();
    }
    Net net = input.read(invocation);
    if (analysis.verbose) {
      invocation.log("kong: stage read: " + Seconds.format(invocation.elapsed().toNanos()) + " s");
    }
    PipelineOptions options =
        residual().apply(analysis.pipeline(invocation, input, net), analysis, invocation);
    return analysis.status(answer(net, options, invocation));
  }

  /** The result given with {@code --known}, if any, which must be of this net's size. */
  @Nullable ResultFile readKnown(Net net, Invocation invocation) throws IOException {
    if (known == null) {
      return null;
    }
    invocation.trust(FalseFactException.Source.KNOWN, known.toString());
    ResultFile result = ResultFile.read(known, invocation);
    if (result.size() != net.placeCount()) {
      throw new InputException(
          known.toString(),
          0,
          "holds " + result.shape() + ", but the net has " + net.placeCount() + " places");
    }
    return result;
  }
}
