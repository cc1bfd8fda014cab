package kong.cli.command.question;

import java.io.File;
import java.io.IOException;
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
import kong.model.bits.Bits;
import kong.model.io.MarkingFormat;
import kong.model.io.text.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code kong reach}: whether one marking is reachable. */
@Command(description = "Prints REACHABLE, UNREACHABLE or UNKNOWN for one marking of any net.")
public final class ReachCommand extends QuestionCommand {
  @Option(
      names = {"-m", "--marking"},
      required = true,
      paramLabel = "MARKING",
      description =
          "A marking, such as \"p1 p4*2\", or a file that holds one; - for standard input.")
  String target = "-";

  @Option(
      names = {"-sf", "--show-projected-marking"},
      description = "Show the marking of the residual net that it projects to.")
  boolean showProjection;

  @Override
  protected void check() throws IOException {
    if (target.equals("-") && InputOptions.isDash(input.file)) {
      throw CommandException.usage("the net and the marking cannot both be standard input");
    }
    super.check();
  }

  /** The argument is the marking itself only if no file has that name. */
  private Marking marking(Net net, Invocation invocation) throws IOException {
    File file = new File(target);
    boolean piped = target.equals("-");
    if (!piped && (!file.exists() || file.isDirectory())) {
      try {
        return MarkingFormat.parse(net, target, "-m");
      } catch (InputException mistake) {
        throw new CommandException(
            ExitStatus.FILE, target + ": No such file, and no marking: " + mistake.reason());
      }
    }
    String name = piped ? "standard input" : target;
    Marking marking =
        piped
            ? MarkingFormat.read(net, invocation.in(), name)
            : MarkingFormat.read(net, file.toPath());
    if (Bits.isEmpty(marking.support())) {
      invocation.warn(name + ": the marking is empty");
    }
    return marking;
  }

  @Override
  Reply reply(Kong kong, Invocation invocation) throws IOException {
    Net net = Bridge.nodes(kong);
    Marking marking = marking(net, invocation);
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
