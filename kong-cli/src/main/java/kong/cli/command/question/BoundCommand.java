package kong.cli.command.question;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import kong.api.Answer;
import kong.api.Kong;
import kong.api.SumBounds;
import kong.api.SumBounds.Bound;
import kong.bridge.Bridge;
import kong.cli.command.NetCommand;
import kong.cli.option.AnalysisOptions;
import kong.cli.option.InputOptions;
import kong.cli.output.Json;
import kong.cli.output.NetAnswer;
import kong.cli.process.CommandException;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import kong.cli.process.Seconds;
import kong.model.Marking;
import kong.model.Net;
import kong.model.io.MarkingFormat;
import kong.model.io.SumFormat;
import kong.model.io.text.PlaceLabels;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code kong bound}: the greatest values of sums of tokens, and constraints on them. */
@Command(
    description = {
      "Prints a line for each sum, which starts with its greatest value, with UNBOUNDED, or with"
          + " LOW..HIGH while undecided.",
      "The line of a constraint starts with HOLDS, VIOLATED or UNKNOWN. A violation has a firing"
          + " sequence."
    })
public final class BoundCommand extends NetCommand {
  @Parameters(
      index = "1..*",
      paramLabel = "SUM",
      description =
          "A sum such as \"p + 2*q\", or a constraint such as \"p + q <= 1\". Places go by id or"
              + " name, in {braces} if that has a sign. Default: every place.")
  List<String> sums = new ArrayList<>();

  @Mixin AnalysisOptions analysis = new AnalysisOptions();

  @Override
  protected void check() throws IOException {
    analysis.check(input);
  }

  @Override
  protected NetAnswer answer(InputOptions source, Invocation invocation) throws IOException {
    Kong kong = source.open(invocation);
    Net net = Bridge.nodes(kong);
    try {
      sums.forEach(new SumFormat(net)::parse);
    } catch (IllegalArgumentException mistake) {
      throw CommandException.usage(String.valueOf(mistake.getMessage()));
    }
    long start = System.nanoTime();
    SumBounds result =
        analysis
            .apply(kong, analysis.shows.hooks(false, input, invocation), invocation)
            .bound(sums.toArray(new String[0]));
    return new NetAnswer() {
      @Override
      public ExitStatus status() {
        return analysis.status(result.isComplete());
      }

      @Override
      public void writeText(OutputStream out) throws IOException {
        StringBuilder text = new StringBuilder();
        for (Bound bound : result.bounds()) {
          text.append(verdict(bound)).append(' ').append(bound.sum());
          text.append(bound.sequence().isPresent() ? evidence(kong, bound) : "").append('\n');
        }
        out.write(text.toString().getBytes(UTF_8));
      }

      @Override
      public void writeFields(JsonGenerator json) throws IOException {
        json.writeStringField("net", net.name());
        json.writeBooleanField("complete", result.isComplete());
        json.writeArrayFieldStart("bounds");
        for (Bound bound : result.bounds()) {
          writeBound(json, bound);
        }
        json.writeEndArray();
      }

      @Override
      public List<String> row() {
        return result.bounds().stream().map(BoundCommand::verdict).toList();
      }

      @Override
      public void conclude() {
        if (!result.isComplete()) {
          invocation.note("not every sum was decided within the time and memory given");
        }
        for (Bound bound : result.bounds()) {
          if (bound.holds() == Answer.NO && bound.sequence().isEmpty()) {
            invocation.note("no firing sequence within the limits was found for " + bound.sum());
          }
        }
        if (analysis.shows.time || analysis.verbose) {
          invocation.log("# Computation time: " + Seconds.format(System.nanoTime() - start));
        }
      }
    };
  }

  private static String verdict(Bound bound) {
    if (bound.limit().isPresent()) {
      return QuestionCommand.verdict(bound.holds(), "HOLDS", "VIOLATED");
    }
    if (bound.bounded() == Answer.NO) {
      return "UNBOUNDED";
    }
    String high = bound.high().map(BigInteger::toString).orElse("inf");
    return bound.value().isPresent() ? high : bound.low() + ".." + high;
  }

  private static String evidence(Kong kong, Bound bound) {
    Net net = Bridge.nodes(kong);
    long[] tokens = new long[net.placeCount()];
    bound.marking().orElseThrow().forEach((id, count) -> tokens[kong.indexOf(id)] = count);
    PlaceLabels labels = PlaceLabels.ofTransitions(net);
    StringBuilder text = new StringBuilder("; marking: ");
    text.append(MarkingFormat.format(net, Marking.of(tokens))).append("; sequence:");
    for (String id : bound.sequence().orElseThrow()) {
      text.append(' ').append(MarkingFormat.spell(labels.get(labels.find(id))));
    }
    return text.toString();
  }

  /** The numbers are strings, since many readers of JSON round a number above 2^53. */
  private static void writeBound(JsonGenerator json, Bound bound) throws IOException {
    json.writeStartObject();
    json.writeStringField("sum", bound.sum());
    json.writeStringField("answer", verdict(bound));
    Json.writeAnswer(json, "bounded", bound.bounded());
    json.writeStringField("value", bound.value().map(BigInteger::toString).orElse(null));
    json.writeStringField("low", bound.low().toString());
    json.writeStringField("high", bound.high().map(BigInteger::toString).orElse(null));
    if (bound.limit().isPresent()) {
      json.writeStringField("limit", bound.limit().orElseThrow().toString());
      Json.writeAnswer(json, "holds", bound.holds());
    }
    if (bound.sequence().isPresent()) {
      Json.writeStrings(json, "sequence", bound.sequence().orElseThrow());
      Json.writeMarking(json, "marking", bound.marking().orElseThrow());
    }
    json.writeEndObject();
  }
}
