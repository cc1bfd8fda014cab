package kong.cli.command.question;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import kong.api.AnalysisResult.StopReason;
import kong.api.Decomposition;
import kong.api.Kong;
import kong.bridge.Bridge;
import kong.cli.command.NetCommand;
import kong.cli.option.AnalysisOptions;
import kong.cli.option.Format;
import kong.cli.option.InputOptions;
import kong.cli.output.Json;
import kong.cli.output.NetAnswer;
import kong.cli.process.CommandException;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import kong.cli.process.Seconds;
import kong.model.io.MarkingFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code kong decompose}: the net with units, in each of which at most one place is marked. */
@Command(
    description = {
      "Divides the places of a safe net into units, no two places of a unit concurrent, and writes"
          + " the net with them as NUPN or PNML. --format list prints a unit a line."
    })
public final class DecomposeCommand extends NetCommand {
  @Option(
      names = "--goal",
      paramLabel = "NAME",
      description = "Minimise the bits of a marking (default), or the units.")
  Decomposition.Goal goal = Decomposition.Goal.BITS;

  @Option(
      names = "--to",
      paramLabel = "FORMAT",
      description = "nupn or pnml (default: by the extension of the output file, else nupn).")
  Decomposition.@Nullable Format to;

  @Mixin AnalysisOptions analysis = new AnalysisOptions();

  @Override
  protected void check() throws IOException {
    analysis.check(input);
    fileFormat();
  }

  private String outputName() {
    return output.file == null ? "-" : output.file.toString().toLowerCase(Locale.ROOT);
  }

  /** A list and JSON hold any units, as PNML does. */
  private Decomposition.Format fileFormat() {
    if (to != null) {
      return to;
    }
    String name = outputName();
    if (format.value != Format.TEXT || name.matches("(?s).*\\.(pnml|xml)(\\.gz)?")) {
      return Decomposition.Format.PNML;
    }
    if (name.matches("(?s)-|.*\\.(nupn|bpn)(\\.gz)?")) {
      return Decomposition.Format.NUPN;
    }
    throw CommandException.usage(
        "cannot tell the format of '"
            + output.file
            + "': end it in .nupn or .pnml, or give --to nupn or pnml");
  }

  @Override
  protected NetAnswer answer(InputOptions source, Invocation invocation) throws IOException {
    Kong kong = source.open(invocation);
    long start = System.nanoTime();
    Decomposition result =
        analysis
            .apply(kong, analysis.shows.hooks(false, input, invocation), invocation)
            .decompose(goal, fileFormat());
    List<List<String>> units = result.units();
    return new NetAnswer() {
      @Override
      public ExitStatus status() {
        return analysis.status(result.isComplete());
      }

      @Override
      public void writeText(OutputStream out) throws IOException {
        if (format.value == Format.LIST) {
          out.write(list(kong, units).getBytes(UTF_8));
          return;
        }
        try (OutputStream gzip = outputName().endsWith(".gz") ? new GZIPOutputStream(out) : null) {
          result.write(gzip == null ? out : gzip);
        }
      }

      @Override
      public void writeFields(JsonGenerator json) throws IOException {
        json.writeStringField("net", Bridge.nodes(kong).name());
        json.writeBooleanField("complete", result.isComplete());
        json.writeStringField("goal", goal.name().toLowerCase(Locale.ROOT));
        json.writeBooleanField("unitSafe", result.isUnitSafe());
        json.writeNumberField("bitsBefore", result.bitsBefore());
        json.writeNumberField("bits", result.bits());
        json.writeNumberField("lowerBound", result.lowerBound());
        json.writeBooleanField("minimal", result.isMinimal());
        Json.writeStrings(json, "clique", result.clique());
        json.writeArrayFieldStart("units");
        for (List<String> unit : units) {
          json.writeArray(unit.toArray(new String[0]), 0, unit.size());
        }
        json.writeEndArray();
      }

      @Override
      public List<String> row() {
        return List.of(String.valueOf(units.size()), String.valueOf(result.bits()));
      }

      @Override
      public void conclude() {
        if (analysis.shows.time || analysis.verbose) {
          invocation.log("# Computation time: " + Seconds.format(System.nanoTime() - start));
        }
        invocation.remark(
            summary(result, units.size(), Bridge.nodes(kong).declaredSafe())
                + ("; " + Seconds.format(invocation.elapsed().toNanos()) + " s"));
      }
    };
  }

  private static String list(Kong kong, List<List<String>> units) {
    List<String> labels = kong.net().placeLabels();
    StringBuilder text = new StringBuilder();
    for (int u = 0; u < units.size(); u++) {
      text.append(
          units.get(u).stream()
              .map(id -> MarkingFormat.spell(labels.get(kong.indexOf(id))))
              .collect(Collectors.joining(" ", "u" + (u + 1) + ": ", "\n")));
    }
    return text.toString();
  }

  private static String summary(Decomposition result, int units, boolean declared) {
    String safe = declared ? "unit safe as declared" : "unit safe";
    return ("kong: " + units + (units == 1 ? " unit" : " units"))
        + (" (lower bound " + result.lowerBound() + (result.isMinimal() ? ", minimal)" : ")"))
        + ("; " + result.bitsBefore() + " -> " + result.bits() + " bits")
        + ("; " + (result.isUnitSafe() ? safe : "safety unknown, so not declared unit safe"))
        + (result.stopReason() == StopReason.TIMEOUT ? "; timeout" : "")
        + (result.stopReason() == StopReason.CANCELLED ? "; interrupted" : "");
  }
}
