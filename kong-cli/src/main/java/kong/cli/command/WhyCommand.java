package kong.cli.command;

import java.io.IOException;
import java.util.List;
import kong.cli.output.Json;
import kong.cli.process.CommandException;
import kong.cli.process.Invocation;
import kong.model.Budget;
import kong.model.Net;
import kong.model.io.text.PlaceLabels;
import kong.pipeline.PipelineOptions;
import kong.pipeline.ReducedNet;
import kong.questions.Decision;
import kong.questions.Why;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Prints whether P is dead, or whether P and Q are concurrent, with the evidence:",
      "a firing sequence that marks them, or the reason why there is none."
    })
public final class WhyCommand extends QuestionCommand {
  @Parameters(index = "1", paramLabel = "P", description = "A place, by id or name.")
  String first = "";

  @Parameters(index = "2", arity = "0..1", paramLabel = "Q", description = "Another place.")
  @Nullable String second;

  @Override
  Reply reply(Net net, Invocation invocation) throws IOException {
    PlaceLabels labels = PlaceLabels.of(net);
    int p = find(labels, first);
    int q = second == null ? p : find(labels, second);
    PipelineOptions options = analysis.pipeline(invocation, input, net);
    Budget budget = analysis.budget(invocation);
    Decision answer = Why.of(ReducedNet.of(net, options, budget), p, q, options.oracle(), budget);
    return new Reply(
        p == q
            ? verdict(answer.truth(), "NOT DEAD", "DEAD")
            : verdict(answer.truth(), "CONCURRENT", "NOT CONCURRENT"),
        evidence(net, answer, invocation),
        json -> {
          if (p == q) {
            Json.writeStrings(json, "places", List.of(net.placeId(p)));
            Json.writeTruth(json, "dead", answer.truth().not());
          } else {
            Json.writeStrings(json, "places", List.of(net.placeId(p), net.placeId(q)));
            Json.writeTruth(json, "concurrent", answer.truth());
          }
          writeEvidence(json, net, answer);
        });
  }

  private static int find(PlaceLabels labels, String name) {
    int place = labels.find(name);
    if (place < 0) {
      throw CommandException.usage(labels.whyNot(name));
    }
    return place;
  }
}
