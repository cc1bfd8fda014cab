package kong.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import kong.api.Evidence;
import kong.api.Kong;
import kong.bridge.Bridge;
import kong.cli.option.InputOptions;
import kong.cli.output.Json;
import kong.cli.process.CommandException;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import kong.model.Marking;
import kong.model.Net;
import kong.model.io.MarkingFormat;
import kong.pipeline.ReducedNet;
import kong.questions.Reach;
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
  Reply reply(Kong kong, Invocation invocation) throws IOException {
    Net net = Bridge.inside(kong, Net.class);
    Marking marking =
        InputOptions.isDash(markingFile)
            ? MarkingFormat.read(net, invocation.in(), "standard input")
            : MarkingFormat.read(net, markingFile);
    // A projection is shown for the net that `reduce` writes, so the reduction must be strict.
    Evidence evidence = configured(kong, showProjection, invocation).reach(marking.byId(net));
    Net residual = Bridge.inside(evidence, ReducedNet.class).residual();
    Marking projected = Bridge.inside(evidence, Reach.Result.class).projected();
    if (showProjection && projected != null) {
      invocation.log("# Projected marking: " + MarkingFormat.format(residual, projected));
    }
    if (analysis.verbose || (showProjection && projected == null)) {
      evidence.proof().ifPresent(proof -> invocation.log("# Reason: " + proof));
    }
    return new Reply(
        verdict(evidence.answer(), "REACHABLE", "UNREACHABLE"),
        List.of(),
        json -> {
          Json.writeAnswer(json, "reachable", evidence.answer());
          writeEvidence(json, evidence);
          if (showProjection && projected == null) {
            json.writeNullField("projection");
          } else if (showProjection && projected != null) {
            writeMarking(json, "projection", projected.byId(residual));
          }
        });
  }
}
