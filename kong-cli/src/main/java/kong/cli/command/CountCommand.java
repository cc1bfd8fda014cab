package kong.cli.command;

import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import kong.cli.output.Json;
import kong.cli.process.Invocation;
import kong.model.Budget;
import kong.model.Net;
import kong.pipeline.PipelineOptions;
import kong.pipeline.ReducedNet;
import kong.questions.Count;
import kong.tfg.count.Measure;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Prints the exact number of reachable markings, UNBOUNDED or UNKNOWN.")
public final class CountCommand extends QuestionCommand {
  @Option(names = "--max-tokens", description = "Print the most tokens in one marking instead.")
  boolean maxTokens;

  @Override
  Reply reply(Net net, Invocation invocation) throws IOException {
    PipelineOptions options = analysis.pipeline(invocation, input, net);
    Budget budget = analysis.budget(invocation);
    Measure measure = maxTokens ? Measure.MAX_TOKENS : Measure.MARKINGS;
    Count.Result result =
        Count.of(ReducedNet.of(net, options, budget), measure, options.oracle(), budget);
    BigInteger value = result.value();
    String digits = value == null ? null : value.toString();
    return new Reply(
        verdict(result.bounded(), String.valueOf(digits), "UNBOUNDED"),
        List.of(),
        json -> {
          Json.writeTruth(json, "bounded", result.bounded());
          // A string, since many readers of JSON round a number above 2^53.
          json.writeStringField(maxTokens ? "maxTokens" : "markings", digits);
        });
  }
}
