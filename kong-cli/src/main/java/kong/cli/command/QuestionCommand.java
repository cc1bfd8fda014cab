package kong.cli.command;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import kong.cli.option.AnalysisOptions;
import kong.cli.option.Format;
import kong.cli.option.FormatOption;
import kong.cli.option.InputOptions;
import kong.cli.option.OutputFile;
import kong.cli.output.Json;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import kong.cli.process.Seconds;
import kong.model.Marking;
import kong.model.Net;
import kong.model.io.MarkingFormat;
import kong.model.io.text.PlaceLabels;
import kong.model.relation.Truth;
import kong.oracle.search.Sequences;
import kong.questions.Decision;
import kong.questions.Reason;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;

/** A command whose answer is one word or number, with evidence on the lines below it. */
abstract class QuestionCommand extends Subcommand {
  static final String UNKNOWN = "UNKNOWN";

  @Mixin InputOptions input = new InputOptions();
  @Mixin OutputFile output = new OutputFile();
  @Mixin FormatOption format = new FormatOption();
  @Mixin AnalysisOptions analysis = new AnalysisOptions();

  /**
   * What to print.
   *
   * @param verdict the first line of the text
   * @param evidence the other lines
   * @param fields the JSON form, apart from the verdict
   */
  record Reply(String verdict, List<String> evidence, Json.Fields fields) {}

  abstract Reply reply(Net net, Invocation invocation) throws IOException;

  @Override
  public ExitStatus run(Invocation invocation) throws IOException {
    analysis.check(input);
    output.check();
    Net net = input.read(invocation);
    long start = System.nanoTime();
    Reply reply = reply(net, invocation);
    boolean known = !reply.verdict().equals(UNKNOWN);
    print(net, reply, known, invocation);
    if (!known) {
      invocation.note("no answer within the time and memory given");
    }
    if (analysis.shows.time || analysis.verbose) {
      invocation.log("# Computation time: " + Seconds.format(System.nanoTime() - start));
    }
    return analysis.status(known);
  }

  private void print(Net net, Reply reply, boolean known, Invocation invocation)
      throws IOException {
    if (format.value != Format.JSON) {
      StringBuilder text = new StringBuilder(reply.verdict()).append('\n');
      reply.evidence().forEach(line -> text.append(line).append('\n'));
      output.print(invocation, text);
      return;
    }
    Json.Fields fields =
        json -> {
          json.writeStringField("net", net.name());
          json.writeStringField("answer", reply.verdict());
          json.writeBooleanField("complete", known);
          reply.fields().writeTo(json);
        };
    output.write(invocation, out -> Json.writeObject(out, fields));
  }

  static String verdict(Truth truth, String yes, String no) {
    return truth == Truth.UNKNOWN ? UNKNOWN : truth == Truth.YES ? yes : no;
  }

  /** The sequence and where it leads, or the reason. A list has only the transitions. */
  List<String> evidence(Net net, Decision answer, Invocation invocation) {
    List<String> lines = new ArrayList<>();
    int[] sequence = answer.sequence();
    Reason reason = answer.reason();
    if (sequence != null) {
      PlaceLabels labels = PlaceLabels.ofTransitions(net);
      List<String> steps = Arrays.stream(sequence).mapToObj(labels::get).toList();
      if (format.value == Format.LIST) {
        return steps;
      }
      lines.add(
          "sequence:"
              + steps.stream()
                  .map(t -> " " + MarkingFormat.spell(t))
                  .collect(Collectors.joining()));
      lines.add("marking: " + MarkingFormat.format(net, Sequences.replay(net, sequence)));
    } else if (reason != null) {
      lines.add("reason: " + reason.text());
    } else if (answer.truth() == Truth.YES) {
      invocation.note("no firing sequence was found within the time and memory given");
    }
    return lines;
  }

  /** The same by ids, as JSON fields; those that do not apply are left out. */
  static void writeEvidence(JsonGenerator json, Net net, Decision answer) throws IOException {
    int[] sequence = answer.sequence();
    if (sequence != null) {
      Json.writeStrings(
          json, "sequence", Arrays.stream(sequence).mapToObj(net::transitionId).toList());
      writeMarking(json, "marking", net, Sequences.replay(net, sequence));
    }
    Reason reason = answer.reason();
    if (reason != null) {
      json.writeObjectFieldStart("reason");
      json.writeStringField("kind", reason.kind().name().toLowerCase(Locale.ROOT));
      json.writeStringField("text", reason.text());
      Json.writeStrings(
          json, "places", Arrays.stream(reason.places()).mapToObj(net::placeId).toList());
      json.writeEndObject();
    }
  }

  static void writeMarking(JsonGenerator json, String field, Net net, @Nullable Marking marking)
      throws IOException {
    if (marking == null) {
      json.writeNullField(field);
      return;
    }
    json.writeObjectFieldStart(field);
    for (int p = 0; p < marking.size(); p++) {
      if (marking.tokens(p) > 0) {
        json.writeNumberField(net.placeId(p), marking.tokens(p));
      }
    }
    json.writeEndObject();
  }
}
