package kong.cli.command;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import kong.api.CheckReport;
import kong.api.Kong;
import kong.api.NetReduction;
import kong.bridge.Bridge;
import kong.cli.option.Format;
import kong.cli.option.FormatOption;
import kong.cli.option.InputOptions;
import kong.cli.option.OutputFile;
import kong.cli.output.Json;
import kong.cli.process.CommandException;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import kong.cli.process.Seconds;
import kong.model.Reduction;
import kong.tfg.Hints;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code kong check}: whether a residual net and its equations are right for a net. */
@Command(
    description = {
      "Check that the equations of a reduced-net file form a well-formed Token Flow Graph (T1 to T4),"
          + " then explore both nets to test that they are E-equivalent (A1 to A3).",
      "Exits with status 7 if a condition fails."
    })
public final class CheckCommand extends Subcommand {
  @Mixin InputOptions input = new InputOptions();

  @Parameters(
      index = "1",
      paramLabel = "REDUCED",
      description = "A .net file with equations in its comments, such as '# R |- p = q'.")
  Path reduced = Path.of("-");

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      converter = Seconds.class,
      description = "Stop exploring after this time (default: 10).")
  Duration timeout = Duration.ofSeconds(10);

  @Option(
      names = "--require-complete",
      description = "Exit with status 5 if a condition is undecided.")
  boolean requireComplete;

  @Mixin FormatOption format = new FormatOption();
  @Mixin OutputFile output = new OutputFile();

  @Override
  public ExitStatus run(Invocation invocation) throws IOException {
    boolean piped = InputOptions.isDash(reduced);
    if (piped && InputOptions.isDash(input.file)) {
      throw CommandException.usage("only one of FILE and REDUCED can be standard input");
    }
    output.check();
    Kong kong = input.open(invocation);
    NetReduction reduction =
        piped ? kong.readReduction(invocation.in(), "standard input") : kong.readReduction(reduced);
    CheckReport report = invocation.bound(kong, timeout).check(reduction);
    if (format.value == Format.JSON) {
      output.write(invocation, out -> Json.writeObject(out, json -> write(json, report)));
    } else {
      output.print(invocation, text(report));
    }
    Hints.of(Bridge.inside(reduction, Reduction.class)).forEach(invocation::note);
    return switch (report.holds()) {
      case YES -> ExitStatus.OK;
      case NO -> ExitStatus.REFUTED;
      case UNKNOWN -> requireComplete ? ExitStatus.PARTIAL : ExitStatus.OK;
    };
  }

  private static String text(CheckReport report) {
    StringBuilder text = new StringBuilder();
    for (CheckReport.CheckedCondition condition : report.conditions()) {
      String verdict =
          switch (condition.holds()) {
            case YES -> "verified";
            case NO -> "refuted";
            case UNKNOWN -> "undecided";
          };
      text.append(String.format("%-8s %-10s %s", condition.name(), verdict, condition.meaning()));
      text.append('\n');
      for (CheckReport.Remark remark : condition.remarks()) {
        text.append(" ".repeat(20)).append(remark.line() > 0 ? "line " + remark.line() + ": " : "");
        text.append(remark.text().replaceAll("\\p{Cc}", "?")).append('\n');
      }
    }
    return text.toString();
  }

  private static void write(JsonGenerator json, CheckReport report) throws IOException {
    Json.writeAnswer(json, "holds", report.holds());
    json.writeArrayFieldStart("conditions");
    for (CheckReport.CheckedCondition condition : report.conditions()) {
      json.writeStartObject();
      json.writeStringField("name", condition.name());
      Json.writeAnswer(json, "holds", condition.holds());
      json.writeArrayFieldStart("details");
      for (CheckReport.Remark remark : condition.remarks()) {
        json.writeStartObject();
        if (remark.line() > 0) {
          json.writeNumberField("line", remark.line());
        }
        json.writeStringField("text", remark.text());
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
