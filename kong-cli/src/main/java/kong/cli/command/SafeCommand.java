package kong.cli.command;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import kong.cli.option.Format;
import kong.cli.output.Json;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import kong.model.Budget;
import kong.model.Net;
import kong.model.io.MarkingFormat;
import kong.model.io.text.PlaceLabels;
import kong.model.relation.Truth;
import kong.pipeline.PipelineOptions;
import kong.pipeline.ReducedNet;
import kong.questions.Decision;
import kong.questions.Safety;
import kong.questions.UnitInvariants;
import picocli.CommandLine.Command;

@Command(
    description = {
      "Prints SAFE and how that was proved; or NOT SAFE and a firing sequence that puts a second"
          + " token in a place; or UNKNOWN."
    })
public final class SafeCommand extends QuestionCommand {
  /** How long a proof is sought before a unit-safe declaration is taken on trust. */
  private static final Duration DOUBT = Duration.ofSeconds(5);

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
    Net bare = net.withUnits(null);
    PipelineOptions options = analysis.pipeline(invocation, input, bare);
    Budget budget = analysis.budget(invocation);
    Budget time = net.declaredSafe() ? budget.atMost(DOUBT) : budget;
    ReducedNet prepared = ReducedNet.of(bare, options, time);
    Safety.Result found =
        UnitInvariants.prove(net).orElseGet(() -> Safety.of(prepared, options.oracle(), time));
    boolean trusted = net.declaredSafe() && found.doubled().truth() == Truth.UNKNOWN;
    Safety.Result result = trusted ? Safety.DECLARED : found;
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
