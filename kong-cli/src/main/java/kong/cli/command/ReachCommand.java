package kong.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import kong.cli.option.InputOptions;
import kong.cli.output.Json;
import kong.cli.process.CommandException;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.Net;
import kong.model.io.MarkingFormat;
import kong.pipeline.PipelineOptions;
import kong.pipeline.ReducedNet;
import kong.questions.Reach;
import kong.questions.Reason;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Prints REACHABLE, UNREACHABLE or UNKNOWN for one marking of any net.")
public final class ReachCommand extends QuestionCommand {
  @Option(
      names = {"-m", "--marking"},
      required = true,
      paramLabel = "MARKING_FILE",
      description = "The marking, such as \"p1 p4*2\", in a file; - for standard input.")
  Path markingFile = Path.of("-");

  @Option(
      names = {"-sf", "--show-projected-marking"},
      description = "Show the marking of the reduced net that it projects to.")
  boolean showProjection;

  @Override
  public ExitStatus run(Invocation invocation) throws IOException {
    if (InputOptions.isDash(markingFile) && InputOptions.isDash(input.file)) {
      throw CommandException.usage("the net and the marking cannot both be standard input");
    }
    return super.run(invocation);
  }

  @Override
  Reply reply(Net net, Invocation invocation) throws IOException {
    Marking marking =
        InputOptions.isDash(markingFile)
            ? MarkingFormat.read(net, invocation.in(), "standard input")
            : MarkingFormat.read(net, markingFile);
    PipelineOptions options = analysis.pipeline(invocation, input, net);
    Budget budget = analysis.budget(invocation);
    // A projection is shown for the net that `reduce` writes, which has had no start-up.
    ReducedNet prepared =
        ReducedNet.of(net, showProjection ? options.withStrict(true) : options, budget);
    Reach.Result result = Reach.of(prepared, marking, options.oracle(), budget);
    Marking projected = result.projected();
    Reason reason = result.answer().reason();
    if (showProjection && projected != null) {
      invocation.log(
          "# Projected marking: " + MarkingFormat.format(prepared.residual(), projected));
    }
    if (reason != null && (analysis.verbose || (showProjection && projected == null))) {
      invocation.log("# Reason: " + reason.text());
    }
    return new Reply(
        verdict(result.answer().truth(), "REACHABLE", "UNREACHABLE"),
        List.of(),
        json -> {
          Json.writeTruth(json, "reachable", result.answer().truth());
          writeEvidence(json, net, result.answer());
          if (showProjection) {
            writeMarking(json, "projection", prepared.residual(), projected);
          }
        });
  }
}
