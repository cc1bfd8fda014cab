package kong.cli.command.question;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import kong.api.Kong;
import kong.api.Quantity;
import kong.cli.batch.BatchOptions;
import kong.cli.output.Json;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code kong count}: the number of reachable markings, or the most tokens in one. */
@Command(description = "Prints the exact number of reachable markings, UNBOUNDED or UNKNOWN.")
public final class CountCommand extends QuestionCommand {
  @Option(names = "--max-tokens", description = "Print the most tokens in one marking instead.")
  boolean maxTokens;

  @Parameters(index = "1..*", paramLabel = "MORE", description = BatchOptions.MORE)
  List<Path> more = new ArrayList<>();

  @Mixin BatchOptions batch = new BatchOptions();

  @Override
  public ExitStatus run(Invocation invocation) throws IOException {
    return runOnEach(more, batch, "count", invocation);
  }

  @Override
  Reply reply(Kong kong, Invocation invocation) throws IOException {
    Kong counter = configured(kong, false, invocation);
    Quantity result = maxTokens ? counter.maxTokens() : counter.count();
    String digits = result.value().map(BigInteger::toString).orElse(null);
    return new Reply(
        verdict(result.bounded(), String.valueOf(digits), "UNBOUNDED"),
        List.of(),
        json -> {
          Json.writeAnswer(json, "bounded", result.bounded());
          // The number is a string, since many readers of JSON round a number above 2^53.
          json.writeStringField(maxTokens ? "maxTokens" : "markings", digits);
        });
  }
}
