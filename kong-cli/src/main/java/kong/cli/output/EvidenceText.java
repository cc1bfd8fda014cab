package kong.cli.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kong.api.Evidence;
import kong.bridge.Bridge;
import kong.cli.option.Format;
import kong.cli.process.Invocation;
import kong.model.Marking;
import kong.model.Net;
import kong.model.io.MarkingFormat;
import kong.model.io.text.PlaceLabels;
import kong.model.relation.Truth;
import kong.oracle.search.Sequences;
import kong.pipeline.ReducedNet;
import kong.questions.Decision;
import kong.questions.Reach;
import org.jspecify.annotations.Nullable;

/** Prints the evidence for an answer: by labels as text, and by ids as JSON. */
public final class EvidenceText {
  private EvidenceText() {}

  /** Gives the sequence and where it leads, or the proof. A list has only the transitions. */
  public static List<String> lines(
      Net net, Evidence evidence, Format format, Invocation invocation) {
    Decision decision = Bridge.inside(evidence, Decision.class);
    int[] sequence = decision.sequence();
    if (sequence == null) {
      if (decision.truth() == Truth.YES) {
        invocation.note("no firing sequence was found within the time and memory given");
      }
      return evidence.proof().map(proof -> "reason: " + proof).stream().toList();
    }
    Stream<String> steps = Arrays.stream(sequence).mapToObj(PlaceLabels.ofTransitions(net)::get);
    if (format == Format.LIST) {
      return steps.toList();
    }
    return List.of(
        "sequence:" + steps.map(t -> " " + MarkingFormat.spell(t)).collect(Collectors.joining()),
        "marking: " + MarkingFormat.format(net, Sequences.replay(net, sequence)));
  }

  /** Writes the same as JSON fields. Those that do not apply are left out. */
  public static void write(JsonGenerator json, Evidence evidence) throws IOException {
    if (evidence.sequence().isPresent()) {
      Json.writeStrings(json, "sequence", evidence.sequence().orElseThrow());
      Json.writeMarking(json, "marking", evidence.marking().orElseThrow());
    }
    if (evidence.proof().isPresent()) {
      json.writeObjectFieldStart("reason");
      json.writeStringField("kind", evidence.proofKind().orElseThrow());
      json.writeStringField("text", evidence.proof().orElseThrow());
      Json.writeStrings(json, "places", evidence.places());
      json.writeEndObject();
    }
  }

  /** Shows the residual marking that {@code reach} asked about, and returns it if there is one. */
  public static @Nullable Map<String, Long> showProjection(
      Evidence evidence, Invocation invocation) {
    Marking projected = Bridge.inside(evidence, Reach.Result.class).projected();
    if (projected == null) {
      return null;
    }
    Net residual = Bridge.inside(evidence, ReducedNet.class).residual();
    invocation.log("# Projected marking: " + MarkingFormat.format(residual, projected));
    return projected.byId(residual);
  }
}
