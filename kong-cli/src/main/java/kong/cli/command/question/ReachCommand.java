package kong.cli.command.question;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import kong.api.Evidence;
import kong.api.Kong;
import kong.bridge.Bridge;
import kong.cli.option.InputOptions;
import kong.cli.output.EvidenceText;
import kong.cli.output.Json;
import kong.cli.process.CommandException;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import kong.model.Marking;
import kong.model.Net;
import kong.model.io.MarkingFormat;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code kong reach}: whether one marking is reachable. */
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
      description = "Show the marking of the residual net that it projects to.")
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
    Net net = Bridge.nodes(kong);
    Marking marking =
        InputOptions.isDash(markingFile)
            ? MarkingFormat.read(net, invocation.in(), "standard input")
            : MarkingFormat.read(net, markingFile);
    // A projection is shown for the net that `reduce` writes, so the reduction must be strict.
    Evidence evidence = configured(kong, showProjection, invocation).reach(marking.byId(net));
    Map<String, Long> projected =
        showProjection ? EvidenceText.showProjection(evidence, invocation) : null;
    if (analysis.verbose || (showProjection && projected == null)) {
      evidence.proof().ifPresent(proof -> invocation.log("# Reason: " + proof));
    }
    return new Reply(
        verdict(evidence.answer(), "REACHABLE", "UNREACHABLE"),
        List.of(),
        json -> {
          Json.writeAnswer(json, "reachable", evidence.answer());
          EvidenceText.write(json, evidence);
          if (showProjection) {
            Json.writeMarking(json, "projection", projected);
          }
        });
  }
}
