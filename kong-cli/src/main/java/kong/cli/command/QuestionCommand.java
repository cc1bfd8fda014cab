package kong.cli.command;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import kong.api.Answer;
import kong.api.Evidence;
import kong.api.Kong;
import kong.bridge.Bridge;
import kong.cli.option.AnalysisOptions;
import kong.cli.option.Format;
import kong.cli.option.FormatOption;
import kong.cli.option.InputOptions;
import kong.cli.option.OutputFile;
import kong.cli.output.Json;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import kong.cli.process.Seconds;
import kong.model.Net;
import kong.model.io.MarkingFormat;
import kong.model.io.text.PlaceLabels;
import kong.model.relation.Truth;
import kong.oracle.search.Sequences;
import kong.questions.Decision;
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

  abstract Reply reply(Kong kong, Invocation invocation) throws IOException;

  /** Applies the common options, as the last step before the question is asked. */
  Kong configured(Kong kong, boolean strict, Invocation invocation) throws IOException {
    return analysis.apply(kong, analysis.shows.hooks(strict, input, invocation), invocation);
  }

  @Override
  public ExitStatus run(Invocation invocation) throws IOException {
    analysis.check(input);
    output.check();
    Kong kong = input.open(invocation);
    long start = System.nanoTime();
    Reply reply = reply(kong, invocation);
    boolean known = !reply.verdict().equals(UNKNOWN);
    print(Bridge.inside(kong, Net.class), reply, known, invocation);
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

  static String verdict(Answer answer, String yes, String no) {
    return answer == Answer.UNKNOWN ? UNKNOWN : answer == Answer.YES ? yes : no;
  }

  static Answer opposite(Answer answer) {
    return answer == Answer.UNKNOWN ? answer : answer == Answer.YES ? Answer.NO : Answer.YES;
  }

  /** The sequence and where it leads, or the proof. A list has only the transitions. */
  List<String> lines(Net net, Evidence evidence, Invocation invocation) {
    Decision decision = Bridge.inside(evidence, Decision.class);
    int[] sequence = decision.sequence();
    if (sequence == null) {
      if (decision.truth() == Truth.YES) {
        invocation.note("no firing sequence was found within the time and memory given");
      }
      return evidence.proof().map(proof -> "reason: " + proof).stream().toList();
    }
    List<String> steps =
        Arrays.stream(sequence).mapToObj(PlaceLabels.ofTransitions(net)::get).toList();
    if (format.value == Format.LIST) {
      return steps;
    }
    String fired =
        steps.stream().map(t -> " " + MarkingFormat.spell(t)).collect(Collectors.joining());
    return List.of(
        "sequence:" + fired,
        "marking: " + MarkingFormat.format(net, Sequences.replay(net, sequence)));
  }

  /** Writes the same by ids, as JSON fields. Those that do not apply are left out. */
  static void writeEvidence(JsonGenerator json, Evidence evidence) throws IOException {
    if (evidence.sequence().isPresent()) {
      Json.writeStrings(json, "sequence", evidence.sequence().orElseThrow());
      writeMarking(json, "marking", evidence.marking().orElseThrow());
    }
    if (evidence.proof().isPresent()) {
      json.writeObjectFieldStart("reason");
      json.writeStringField("kind", evidence.proofKind().orElseThrow());
      json.writeStringField("text", evidence.proof().orElseThrow());
      Json.writeStrings(json, "places", evidence.places());
      json.writeEndObject();
    }
  }

  static void writeMarking(JsonGenerator json, String field, Map<String, Long> marking)
      throws IOException {
    json.writeObjectFieldStart(field);
    for (Map.Entry<String, Long> place : marking.entrySet()) {
      json.writeNumberField(place.getKey(), place.getValue());
    }
    json.writeEndObject();
  }
}
