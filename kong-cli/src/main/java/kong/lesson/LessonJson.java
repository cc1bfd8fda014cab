package kong.lesson;

import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kong.draw.Figure;
import kong.lesson.Storyboard.Scene;
import kong.model.Budget;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
import kong.pipeline.Analysis;
import kong.pipeline.PipelineOptions;
import kong.pipeline.ReducedNet;
import kong.tfg.Hints;
import org.jspecify.annotations.Nullable;

/** Gathers all that the page's script reads. A notice names whatever is left out for its size. */
final class LessonJson {
  // More time for these gives a large net more steps, witnesses and exercises.
  private static final Duration TIME_FOR_SCENES = Duration.ofSeconds(20);
  private static final Duration TIME_FOR_EVIDENCE = Duration.ofSeconds(10);

  private static final Duration TIME_FOR_EXERCISES = Duration.ofSeconds(10);
  private static final Duration TIME_FOR_UNITS = Duration.ofSeconds(1);
  private static final Duration TIME_FOR_START_UP = Duration.ofSeconds(2);

  private static final String NO_MATRIX =
      ("The page holds matrices for nets of up to " + Lesson.MOST_ROWS + " places.")
          + " kong conc prints this one, and kong draw --what matrix draws it.";
  private static final String NO_EXERCISES =
      "Exercises are made for nets of up to " + Exercises.MOST_NODES + " places and transitions.";
  private static final String FAILED =
      "The reduction fails its checks, so nothing can be lifted through it. The matrix in the next"
          + " chapter was computed without it.";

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
    Map<String, Object> picture = NetJson.picture(net, portrait);
    picture.put("notice", netNotice());
    page.put("net", picture);
    page.putAll(NetJson.game(net, lesson.names()));
    List<Scene> scenes = Storyboard.scenes(lesson, portrait, budget.atMost(TIME_FOR_SCENES));
    page.put("steps", scenes);
    page.put("stepsNotice", stepsNotice(scenes.size()));
    page.put("graphIsWhole", graph.isWhole());
    page.put("graph", graph.figure());
    page.put("nodes", graph.nodes());
    page.put("equations", graph.equations());
    page.put("checks", new ConditionsJson(lesson, graph).all());
    Stream<String> hints = lesson.fromFile() ? Hints.of(lesson.reduction()).stream() : Stream.of();
    page.put("hints", hints.map(hint -> "Hint: " + ConditionsJson.plain(hint) + ".").toList());
    putResidual(lesson.reduction().residual(), lesson.lifted());
    putMatrix(lesson.matrix(), budget.atMost(TIME_FOR_EVIDENCE));
    putUnits(lesson.matrix(), budget.atMost(TIME_FOR_UNITS));
    putStartUp(budget.atMost(TIME_FOR_START_UP));
    if (Exercises.fit(net)) {
      page.put("exercises", Exercises.of(lesson, budget.atMost(TIME_FOR_EXERCISES)));
    } else {
      page.put("noExercises", NO_EXERCISES);
    }
    return JsonWriter.of(page);
  }

  private String netNotice() {
    if (Storyboard.isDrawnWhole(net)) {
      return "";
    }
    return ("This net has over " + Storyboard.MOST_DRAWN + " nodes and arcs: only a part is drawn.")
        + (NetJson.isPlayable(net)
            ? ""
            : " With over " + NetJson.MOST_PLAYED_ARCS + " arcs it has no token game.");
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
    Map<String, Object> fields = NetJson.of(residual, lesson.names());
    page.put("residual", fields);
    IntStream places = IntStream.range(0, residual.placeCount());
    fields.put("nodes", places.map(r -> graph.nodeOf(residual.placeId(r))).toArray());
    page.put("safe", lifted == null ? Truth.UNKNOWN : lifted.safe());
    page.put("refuted", lesson.hasFailed());
    if (lifted != null && lesson.graph().vertices().size() <= AlgorithmRecording.MOST_NODES) {
      fields.put("relation", lifted.residualAnswer().toString().lines().toList());
      fields.put("twice", lifted.residualAnswer().twice().toString());
      page.put("algorithm", graph.algorithm(lifted.residualAnswer(), lifted.safe() == Truth.YES));
    } else {
      page.put("noPropagation", lesson.hasFailed() ? FAILED : noRun());
    }
  }

  private String noRun() {
    if (lesson.matrix() == null) {
      return NO_MATRIX;
    }
    return ("This graph has " + lesson.graph().vertices().size() + " nodes. The page steps through")
        + (" graphs of up to " + AlgorithmRecording.MOST_NODES + ", since the record of a run")
        + " grows with the square of their number."
        + " The next chapter has the matrix that the run gives, and each cell's reason.";
  }

  /** An analysis may leave fewer places than the lesson shows, and the page then says why. */
  private void putStartUp(Budget time) {
    if (net.placeCount() <= Lesson.MOST_ROWS) {
      ReducedNet analysed = ReducedNet.of(net, PipelineOptions.standard(), time);
      int places = analysed.residual().placeCount();
      if (analysed.hasStartUp() && places < lesson.reduction().residual().placeCount()) {
        page.put("placesAfterStartUp", places);
      }
    }
  }

  private void putUnits(@Nullable ConcurrencyRelation matrix, Budget time) {
    if (matrix == null || matrix.size() == 0) {
      return;
    }
    int unsafe = Bits.next(matrix.twice().sure(), 0);
    if (unsafe < 0) {
      page.put("units", UnitsJson.of(net, matrix, time));
    } else {
      String name = lesson.names().place(net.placeId(unsafe));
      page.put("noUnits", "Only a safe net has units, and " + name + " can hold two tokens.");
    }
  }

  private void putMatrix(@Nullable ConcurrencyRelation matrix, Budget time) {
    if (matrix == null || matrix.size() == 0) {
      page.put("noMatrix", matrix == null ? NO_MATRIX : "The net has no place.");
      return;
    }
    page.put("matrix", matrix.toString().lines().toList());
    page.put("runs", NetJson.isPlayable(net) ? CellEvidence.runs(net, matrix, time) : List.of());
    page.put("proofs", CellEvidence.proofs(net, matrix, time));
  }
}
