package kong.cli.command.matrix;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import kong.api.Answer;
import kong.api.CellTable;
import kong.cli.command.Subcommand;
import kong.cli.option.Format;
import kong.cli.option.FormatOption;
import kong.cli.option.InputOptions;
import kong.cli.option.OutputFile;
import kong.cli.option.ProgressLine;
import kong.cli.output.Json;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "stats", description = "Counts the cells of each kind.")
final class MatrixStatsCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "A matrix or a vector; - for standard input.")
  Path file = Path.of("-");

  @Mixin OutputFile output = new OutputFile();
  @Mixin FormatOption format = new FormatOption();

  @Override
  public ExitStatus run(Invocation invocation) throws IOException {
    output.check();
    CellTable result = InputOptions.readTable(file, invocation);
    Map<String, Long> counts = count(result);
    boolean complete = result.undecided() == 0;
    if (format.value == Format.JSON) {
      Json.Fields fields =
          json -> {
            for (Map.Entry<String, Long> count : counts.entrySet()) {
              json.writeNumberField(count.getKey(), count.getValue());
            }
            json.writeNumberField("filling", result.fillingRatio());
            json.writeBooleanField("complete", complete);
          };
      output.write(invocation, out -> Json.writeObject(out, fields));
    } else {
      StringBuilder text = new StringBuilder();
      counts.forEach((name, count) -> text.append(name).append(": ").append(count).append('\n'));
      text.append("filling: ").append(ProgressLine.percent(result.fillingRatio()));
      output.print(invocation, text.append("\ncomplete: ").append(complete ? "yes\n" : "no\n"));
    }
    return ExitStatus.OK;
  }

  private static Map<String, Long> count(CellTable result) {
    long ones = result.ones();
    long open = result.undecided();
    Map<String, Long> counts = new LinkedHashMap<>();
    counts.put("places", (long) result.size());
    counts.put("cells", result.cells());
    counts.put("ones", ones);
    counts.put("zeros", result.cells() - ones - open);
    counts.put("unknown", open);
    counts.put(
        "dead",
        result.isMatrix()
            ? IntStream.range(0, result.size()).filter(p -> result.get(p, p) == Answer.NO).count()
            : ones);
    return counts;
  }
}
