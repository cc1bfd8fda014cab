package kong.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import kong.cli.option.Format;
import kong.cli.output.Json;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import kong.model.Net;
import kong.model.io.MarkingFormat;
import kong.model.io.text.PlaceLabels;
import kong.model.relation.Truth;
import kong.pipeline.PipelineOptions;
import kong.questions.Decision;
import kong.questions.Safety;
import picocli.CommandLine.Command;

@Command(
    description = {
      "Prints SAFE and how that was proved; or NOT SAFE and a firing sequence that puts a second"
          + " token in a place; or UNKNOWN."
    })
public final class SafeCommand extends QuestionCommand {
  private boolean declarationIsFalse;

  @Override
  public ExitStatus run(Invocation invocation) throws IOException {
    ExitStatus status = super.run(invocation);
    if (declarationIsFalse) {
      invocation.log("kong: the net is declared unit safe, but it is not safe");
      return ExitStatus.NOT_UNIT_SAFE;
    }
    return status;
  }

  @Override
  Reply reply(Net net, Invocation invocation) throws IOException {
    PipelineOptions options = analysis.pipeline(invocation, input, net);
    Safety.Result result = Safety.check(net, options, analysis.budget(invocation));
    Decision doubled = result.doubled();
    declarationIsFalse = net.declaredSafe() && doubled.truth() == Truth.YES;
    List<String> lines = new ArrayList<>(evidence(net, doubled, invocation));
    if (result.place() >= 0 && format.value != Format.LIST) {
      lines.add(0, "place: " + MarkingFormat.spell(PlaceLabels.of(net).get(result.place())));
    }
    return new Reply(
        verdict(doubled.truth(), "NOT SAFE", "SAFE"),
        lines,
        json -> {
          Json.writeTruth(json, "safe", doubled.truth().not());
          if (result.place() >= 0) {
            json.writeStringField("place", net.placeId(result.place()));
          }
          writeEvidence(json, net, doubled);
        });
  }
}
