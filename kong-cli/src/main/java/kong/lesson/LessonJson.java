package kong.lesson;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import kong.draw.Figure;
import kong.draw.NetDiagram;
import kong.lesson.Storyboard.Scene;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Net;
import kong.model.io.text.PlaceLabels;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
import kong.pipeline.Analysis;
import org.jspecify.annotations.Nullable;

/** Gathers all that the page's script reads. A notice names whatever is left out for its size. */
final class LessonJson {
  /** The most arcs of a net with a token game. Each arc makes the page larger. */
  private static final int MOST_PLAYED_ARCS = 200_000;

  // More time for these two gives a large net more steps and more witnesses.
  private static final Duration TIME_FOR_SCENES = Duration.ofSeconds(20);
  private static final Duration TIME_FOR_EVIDENCE = Duration.ofSeconds(10);

  private static final String TOO_LARGE =
      ("The page holds matrices for nets of up to " + Lesson.MOST_ROWS + " places, and graphs of")
          + " twice as many nodes. kong conc prints this one, and kong draw --what matrix draws it.";
  private static final String FAILED =
      "The reduction fails its checks, so nothing can be lifted through it. The matrix in the next"
          + " chapter was computed without it.";

  record PlaceData(String key, String name, String fullName, long tokens) {}

  /** Each arc is a place and a weight. */
  record TransitionData(String key, String name, List<?> pre, List<?> post) {}

  private final Map<String, Object> page = new LinkedHashMap<>();
  private final Lesson lesson;
  private final Net net;
  private final GraphJson graph;

  LessonJson(Lesson lesson) {
    this.lesson = lesson;
    net = lesson.reduction().original();
    graph = new GraphJson(lesson);
  }

  String write(String title, Budget budget) throws IOException {
    page.put("name", title);
    page.put("fromFile", lesson.fromFile());
    page.put("neighbourhoods", Storyboard.showsNeighbourhoods(net));
    Figure portrait = Storyboard.portrait(net, lesson.names());
    putNet("net", net, portrait).put("notice", netNotice());
    page.put("places", places());
    page.put("transitions", isPlayable() ? transitions() : List.of());
    List<Scene> scenes = Storyboard.scenes(lesson, portrait, budget.atMost(TIME_FOR_SCENES));
    page.put("steps", scenes);
    page.put("stepsNotice", stepsNotice(scenes.size()));
    page.put("graphIsWhole", graph.isWhole());
    page.put("graph", graph.figure());
    page.put("nodes", graph.nodes());
    page.put("equations", graph.equations());
    page.put("checks", new GraphCheck(lesson, graph).all());
    putResidual(lesson.reduction().residual(), lesson.lifted());
    putMatrix(lesson.matrix(), budget.atMost(TIME_FOR_EVIDENCE));
    return JsonWriter.of(page);
  }

  /** Returns the fields of the new object, so that the caller can add to them. */
  private Map<String, Object> putNet(String field, Net subject, Figure figure) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("figure", figure);
    fields.put("size", Storyboard.size(subject));
    fields.put("whole", Storyboard.isDrawnWhole(subject));
    page.put(field, fields);
    return fields;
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

  private List<PlaceData> places() {
    PlaceLabels labels = PlaceLabels.of(net);
    List<PlaceData> places = new ArrayList<>();
    for (int p = 0; p < net.placeCount(); p++) {
      String key = NetDiagram.placeKey(net.placeId(p));
      String name = lesson.names().place(net.placeId(p));
      places.add(new PlaceData(key, name, labels.get(p), net.initial().tokens(p)));
    }
    return places;
  }

  private List<TransitionData> transitions() {
    List<TransitionData> transitions = new ArrayList<>();
    for (int t = 0; t < net.transitionCount(); t++) {
      String key = NetDiagram.transitionKey(net.transitionId(t));
      String name = lesson.names().transition(net.transitionId(t));
      transitions.add(new TransitionData(key, name, arcs(net.pre(t)), arcs(net.post(t))));
    }
    return transitions;
  }

  private static List<?> arcs(Arcs arcs) {
    return Arrays.stream(arcs.nodes()).mapToObj(p -> List.of(p, arcs.weightOf(p))).toList();
  }

  private String stepsNotice(int shown) {
    StringBuilder notice = new StringBuilder();
    if (Storyboard.showsNeighbourhoods(net)) {
      notice.append("This net has over " + Storyboard.MOST_NODES + " nodes or ");
      notice.append(Storyboard.MOST_ARCS + " arcs, so each step shows only its neighbourhood. ");
    }
    int count = NarratedStep.count(lesson);
    if (shown < count) {
      notice.append("Only the first " + shown + " of " + count + " steps are shown. ");
    }
    if (lesson.fromFile()) {
      notice.append("The file has only equations: the nets in between are inferred from them.");
    }
    return notice.toString().strip();
  }

  private void putResidual(Net residual, @Nullable Analysis<ConcurrencyRelation> lifted) {
    Figure portrait = Storyboard.portrait(residual, lesson.names());
    Map<String, Object> fields = putNet("residual", residual, portrait);
    IntStream places = IntStream.range(0, residual.placeCount());
    fields.put("nodes", places.map(r -> graph.nodeOf(residual.placeId(r))).toArray());
    boolean safe = lifted != null && lifted.safe() == Truth.YES;
    page.put("safe", safe);
    page.put("refuted", lesson.hasFailed());
    if (lifted != null && lesson.graph().vertices().size() <= 2 * Lesson.MOST_ROWS) {
      fields.put("relation", lifted.residualAnswer().toString().lines().toList());
      fields.put("twice", lifted.residualAnswer().twice().toString());
      page.put("algorithm", safe ? graph.algorithm(lifted.residualAnswer()) : List.of());
    } else {
      page.put("noPropagation", lesson.hasFailed() ? FAILED : TOO_LARGE);
    }
  }

  private void putMatrix(@Nullable ConcurrencyRelation matrix, Budget time) {
    if (matrix == null || matrix.size() == 0) {
      page.put("noMatrix", matrix == null ? TOO_LARGE : "The net has no place.");
      return;
    }
    page.put("matrix", matrix.toString().lines().toList());
    page.put("runs", isPlayable() ? CellEvidence.runs(net, matrix, time) : List.of());
    page.put("proofs", CellEvidence.proofs(net, matrix, time));
  }
}
