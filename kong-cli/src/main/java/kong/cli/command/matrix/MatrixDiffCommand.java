package kong.cli.command.matrix;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import kong.api.Answer;
import kong.api.CellTable;
import kong.cli.command.Subcommand;
import kong.cli.option.Format;
import kong.cli.option.FormatOption;
import kong.cli.option.InputOptions;
import kong.cli.option.OutputFile;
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

  @Override
  public ExitStatus run(Invocation invocation) throws IOException {
    output.check();
    CellTable a = InputOptions.readTable(first, invocation);
    CellTable b = InputOptions.readTable(second, invocation);
    long count = a.clashes(b).count();
    Iterable<CellTable.ClashingCell> clashes = () -> a.clashes(b).iterator();
    ExitStatus status = count == 0 ? ExitStatus.OK : ExitStatus.REFUTED;
    try {
      if (format.value == Format.JSON) {
        output.write(
            invocation, out -> Json.writeObject(out, json -> writeJson(a, count, clashes, json)));
      } else if (count == 0) {
        output.print(invocation, "compatible\n");
      } else {
        output.write(invocation, out -> writeText(a, clashes, out));
      }
    } catch (StandardOutput.ClosedException unread) {
      // The exit status is an answer too, and holds whether or not the list was read to its end.
      return status;
    }
    invocation.log(
        "kong: clashing cells: "
            + count
            + "; undecided: "
            + a.undecided()
            + " and "
            + b.undecided());
    return status;
  }

  private static void writeText(
      CellTable a, Iterable<CellTable.ClashingCell> clashes, OutputStream out) throws IOException {
    for (CellTable.ClashingCell cell : clashes) {
      String where = a.isMatrix() ? "row " + (cell.row() + 1) + ", column " : "cell ";
      String values = isOne(a, cell) ? ": 1 against 0\n" : ": 0 against 1\n";
      out.write((where + (cell.column() + 1) + values).getBytes(UTF_8));
    }
  }

  private static void writeJson(
      CellTable a, long count, Iterable<CellTable.ClashingCell> clashes, JsonGenerator json)
      throws IOException {
    json.writeBooleanField("compatible", count == 0);
    json.writeArrayFieldStart("clashes");
    for (CellTable.ClashingCell cell : clashes) {
      json.writeStartObject();
      json.writeNumberField("row", cell.row() + 1);
      json.writeNumberField("column", cell.column() + 1);
      json.writeBooleanField("a", isOne(a, cell));
      json.writeBooleanField("b", !isOne(a, cell));
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static boolean isOne(CellTable table, CellTable.ClashingCell cell) {
    return table.get(cell.row(), cell.column()) == Answer.YES;
  }
}
