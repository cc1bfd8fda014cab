package kong.lesson;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import kong.draw.Figure;
import kong.draw.NetDiagram;
import kong.lesson.Storyboard.Scene;
import kong.lesson.Storyboard.Size;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Net;
import kong.model.io.text.PlaceLabels;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
import kong.pipeline.Analysis;

/**
 * Writes all that the page's script reads. Counts of tokens are strings, since a JavaScript number
 * cannot hold every long. Whatever is left out for its size is named in a notice.
 */
final class LessonJson {
  /** The most arcs of a net with a token game. */
  private static final int MOST_PLAYED_ARCS = 200_000;

  private static final Duration TIME_FOR_SCENES = Duration.ofSeconds(20);
  private static final Duration TIME_FOR_EVIDENCE = Duration.ofSeconds(10);

  private final JsonGenerator json;
  private final Study study;
  private final Net net;
  private final Budget budget;
  private final FigureJson figures;
  private final GraphJson graph;

  LessonJson(JsonGenerator json, Study study, Budget budget) {
    this.json = json;
    this.study = study;
    this.budget = budget;
    net = study.reduction().original();
    figures = new FigureJson(json);
    graph = new GraphJson(json, study);
  }

  void write(String title) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", title);
    json.writeBooleanField("fromFile", study.fromFile());
    json.writeBooleanField("neighbourhoods", Storyboard.showsNeighbourhoods(net));
    Figure portrait = Storyboard.portrait(net, study.names());
    json.writeObjectFieldStart("net");
    portrait(net, portrait);
    json.writeStringField("notice", netNotice());
    json.writeEndObject();
    game();
    steps(Storyboard.scenes(study, portrait, budget.atMost(TIME_FOR_SCENES)));
    graph.write(figures);
    residual();
    matrix();
    figures.finish();
    json.writeEndObject();
  }

  private void portrait(Net subject, Figure figure) throws IOException {
    figures.figure("figure", figure);
    size("size", Size.of(subject));
    json.writeBooleanField("whole", Storyboard.isDrawnWhole(subject));
  }

  private boolean isPlayable() {
    return net.arcCount() <= MOST_PLAYED_ARCS;
  }

  private String netNotice() {
    if (Storyboard.isDrawnWhole(net)) {
      return "";
    }
    return ("This net has over " + Storyboard.MOST_DRAWN + " nodes and arcs: only a part is drawn.")
        + (isPlayable() ? "" : " With over " + MOST_PLAYED_ARCS + " arcs it has no token game.");
  }

  private void game() throws IOException {
    PlaceLabels labels = PlaceLabels.of(net);
    json.writeArrayFieldStart("places");
    for (int p = 0; p < net.placeCount(); p++) {
      json.writeStartObject();
      json.writeStringField("key", NetDiagram.placeKey(net.placeId(p)));
      json.writeStringField("name", study.names().place(net.placeId(p)));
      json.writeStringField("fullName", labels.get(p));
      json.writeStringField("tokens", Long.toString(net.initial().tokens(p)));
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("transitions");
    for (int t = 0; t < net.transitionCount() && isPlayable(); t++) {
      json.writeStartObject();
      json.writeStringField("key", NetDiagram.transitionKey(net.transitionId(t)));
      json.writeStringField("name", study.names().transition(net.transitionId(t)));
      arcs("pre", net.pre(t));
      arcs("post", net.post(t));
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void arcs(String field, Arcs arcs) throws IOException {
    json.writeArrayFieldStart(field);
    for (int i = 0; i < arcs.size(); i++) {
      json.writeStartArray();
      json.writeNumber(arcs.node(i));
      json.writeString(Long.toString(arcs.weight(i)));
      json.writeEndArray();
    }
    json.writeEndArray();
  }

  private void steps(List<Scene> scenes) throws IOException {
    json.writeArrayFieldStart("steps");
    int written = 0;
    for (Scene scene : scenes) {
      json.writeStartObject();
      json.writeStringField("title", scene.title());
      json.writeStringField("justification", scene.justification());
      json.writeFieldName("pattern");
      json.writeArray(scene.pattern().toArray(String[]::new), 0, scene.pattern().size());
      numbers("equations", written, written + scene.equations());
      written += scene.equations();
      figures.figure("before", scene.before());
      figures.figure("after", scene.after());
      size("sizeBefore", scene.sizeBefore());
      size("sizeAfter", scene.sizeAfter());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeStringField("stepsNotice", stepsNotice(scenes.size()));
  }

  private String stepsNotice(int shown) {
    StringBuilder notice = new StringBuilder();
    if (Storyboard.showsNeighbourhoods(net)) {
      notice.append("This net has over " + Storyboard.MOST_NODES + " nodes or ");
      notice.append(Storyboard.MOST_ARCS + " arcs, so each step shows only its neighbourhood. ");
    }
    if (shown < Move.count(study)) {
      notice.append("Only the first " + shown + " of " + Move.count(study) + " steps are shown. ");
    }
    if (study.fromFile()) {
      notice.append("The file has only equations: the nets in between are inferred from them.");
    }
    return notice.toString().strip();
  }

  private void residual() throws IOException {
    Net residual = study.reduction().residual();
    Analysis<ConcurrencyRelation> lifted = study.lifted();
    boolean shown = lifted != null && study.graph().vertices().size() <= 2 * Study.MOST_ROWS;
    json.writeObjectFieldStart("residual");
    portrait(residual, Storyboard.portrait(residual, study.names()));
    int[] nodes = new int[residual.placeCount()];
    Arrays.setAll(nodes, r -> graph.nodeOf(residual.placeId(r)));
    numbers("nodes", nodes);
    if (lifted != null && shown) {
      rows("relation", lifted.residualAnswer());
      json.writeStringField("twice", lifted.residualAnswer().twice().toString());
    }
    json.writeEndObject();
    json.writeBooleanField("safe", lifted != null && lifted.safe() == Truth.YES);
    json.writeBooleanField("refuted", study.hasFailed());
    if (!shown) {
      json.writeStringField(
          "noPropagation",
          study.hasFailed()
              ? "The reduction fails its checks, so nothing can be lifted through it. The matrix in"
                  + " the next chapter was computed without it."
              : tooLarge());
    }
  }

  private static String tooLarge() {
    return "The page holds matrices for nets of up to "
        + Study.MOST_ROWS
        + " places, and graphs of twice as many nodes. kong conc prints this one, and kong draw --what matrix draws it.";
  }

  private void matrix() throws IOException {
    ConcurrencyRelation matrix = study.matrix();
    if (matrix == null || matrix.size() == 0) {
      json.writeStringField("noMatrix", matrix == null ? tooLarge() : "The net has no place.");
      return;
    }
    rows("matrix", matrix);
    Budget time = budget.atMost(TIME_FOR_EVIDENCE);
    json.writeArrayFieldStart("runs");
    if (isPlayable()) {
      for (int[] run : Evidence.runs(net, matrix, time)) {
        json.writeArray(run, 0, run.length);
      }
    }
    json.writeEndArray();
    json.writeObjectFieldStart("proofs");
    for (Map.Entry<String, String> proof : Evidence.proofs(net, matrix, time).entrySet()) {
      json.writeStringField(proof.getKey(), proof.getValue());
    }
    json.writeEndObject();
  }

  private void rows(String field, ConcurrencyRelation relation) throws IOException {
    json.writeFieldName(field);
    json.writeArray(relation.toString().lines().toArray(String[]::new), 0, relation.size());
  }

  private void size(String field, Size size) throws IOException {
    numbers(field, size.places(), size.transitions());
  }

  private void numbers(String field, int... values) throws IOException {
    json.writeFieldName(field);
    json.writeArray(values, 0, values.length);
  }
}
