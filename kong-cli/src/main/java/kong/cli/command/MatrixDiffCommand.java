package kong.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import kong.cli.option.Format;
import kong.cli.option.FormatOption;
import kong.cli.option.OutputFile;
import kong.cli.option.ResultFile;
import kong.cli.output.Json;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import kong.cli.process.StandardOutput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "diff",
    description = "Prints 'compatible', or the cells that clash and exits with status 7.")
final class MatrixDiffCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "A", description = "A matrix or a vector, perhaps partial.")
  Path first = Path.of("-");

  @Parameters(index = "1", paramLabel = "B", description = "Another one, for the same net.")
  Path second = Path.of("-");

  @Mixin OutputFile output = new OutputFile();
  @Mixin FormatOption format = new FormatOption();

  private interface Clash {
    void at(int row, int column) throws IOException;
  }

  @Override
  public ExitStatus run(Invocation invocation) throws IOException {
    output.check();
    ResultFile a = ResultFile.read(first, invocation);
    ResultFile b = ResultFile.read(second, invocation);
    b.requireShapeOf(a, second, first);
    long clashes = forEachClash(a, b, (row, column) -> {});
    try {
      output.write(
          invocation,
          out -> {
            if (format.value == Format.JSON) {
              Json.writeObject(out, json -> writeJson(a, b, clashes, json));
            } else {
              writeText(a, b, clashes, out);
            }
          });
    } catch (StandardOutput.ClosedException unread) {
      // The exit status is an answer too, and holds whether or not the list was read to its end.
      return status(clashes);
    }
    invocation.log(
        "kong: clashing cells: " + clashes + "; undecided: " + a.open() + " and " + b.open());
    return status(clashes);
  }

  private static ExitStatus status(long clashes) {
    return clashes == 0 ? ExitStatus.OK : ExitStatus.REFUTED;
  }

  private static void writeText(ResultFile a, ResultFile b, long clashes, OutputStream out)
      throws IOException {
    if (clashes == 0) {
      out.write("compatible\n".getBytes(UTF_8));
    }
    forEachClash(
        a,
        b,
        (row, column) -> {
          String values = a.row(row).get(column).symbol() + " against ";
          String line = a.cell(row, column) + ": " + values + b.row(row).get(column).symbol();
          out.write((line + "\n").getBytes(UTF_8));
        });
  }

  private static void writeJson(ResultFile a, ResultFile b, long clashes, JsonGenerator json)
      throws IOException {
    json.writeBooleanField("compatible", clashes == 0);
    json.writeArrayFieldStart("clashes");
    forEachClash(
        a,
        b,
        (row, column) -> {
          json.writeStartObject();
          json.writeNumberField("row", row + 1);
          json.writeNumberField("column", column + 1);
          Json.writeTruth(json, "a", a.row(row).get(column));
          Json.writeTruth(json, "b", b.row(row).get(column));
          json.writeEndObject();
        });
    json.writeEndArray();
  }

  private static long forEachClash(ResultFile a, ResultFile b, Clash clash) throws IOException {
    long count = 0;
    for (int row = 0; row < a.rowCount(); row++) {
      for (int at = a.nextClash(b, row, 0); at >= 0; at = a.nextClash(b, row, at + 1)) {
        clash.at(row, at);
        count++;
      }
    }
    return count;
  }
}
