package kong.cli.command;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import kong.cli.option.Format;
import kong.cli.option.FormatOption;
import kong.cli.option.InputOptions;
import kong.cli.option.OutputFile;
import kong.cli.output.Json;
import kong.cli.process.CommandException;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import kong.cli.process.Seconds;
import kong.model.Net;
import kong.model.Reduction;
import kong.model.io.ReducedNetFile;
import kong.model.relation.Truth;
import kong.tfg.ConditionResult;
import kong.tfg.ReductionCheck;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code kong check}: whether a reduced net and its equations are right for a net. */
@Command(
    description = {
      "Check that the equations of a reduced net form a well-formed Token Flow Graph (T1 to T4),"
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
    Net net = input.read(invocation);
    Reduction reduction =
        piped
            ? ReducedNetFile.read(invocation.in(), "standard input", net)
            : ReducedNetFile.read(reduced, net);
    List<ConditionResult> findings = ReductionCheck.run(reduction, invocation.budget(timeout));
    Truth holds = ConditionResult.conjunction(findings);
    if (format.value == Format.JSON) {
      output.write(invocation, out -> Json.writeObject(out, json -> write(json, holds, findings)));
    } else {
      output.print(invocation, text(findings));
    }
    return switch (holds) {
      case YES -> ExitStatus.OK;
      case NO -> ExitStatus.REFUTED;
      case UNKNOWN -> requireComplete ? ExitStatus.PARTIAL : ExitStatus.OK;
    };
  }

  private static String text(List<ConditionResult> findings) {
    StringBuilder text = new StringBuilder();
    for (ConditionResult finding : findings) {
      String verdict =
          switch (finding.holds()) {
            case YES -> "verified";
            case NO -> "refuted";
            case UNKNOWN -> "undecided";
          };
      text.append(String.format("%-8s %-10s %s", finding.condition(), verdict, finding.meaning()));
      text.append('\n');
      for (ConditionResult.Detail detail : finding.details()) {
        text.append(" ".repeat(20)).append(detail.line() > 0 ? "line " + detail.line() + ": " : "");
        text.append(detail.text().replaceAll("\\p{Cc}", "?")).append('\n');
      }
    }
    return text.toString();
  }

  private static void write(JsonGenerator json, Truth holds, List<ConditionResult> findings)
      throws IOException {
    Json.writeTruth(json, "holds", holds);
    json.writeArrayFieldStart("conditions");
    for (ConditionResult finding : findings) {
      json.writeStartObject();
      json.writeStringField("name", finding.condition());
      Json.writeTruth(json, "holds", finding.holds());
      json.writeArrayFieldStart("details");
      for (ConditionResult.Detail detail : finding.details()) {
        json.writeStartObject();
        if (detail.line() > 0) {
          json.writeNumberField("line", detail.line());
        }
        json.writeStringField("text", detail.text());
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
