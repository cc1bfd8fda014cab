package kong.lesson;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import kong.model.Budget;
import kong.model.Net;
import kong.model.relation.ConcurrencyRelation;
import kong.model.testing.BruteForce;
import kong.model.testing.RandomNets;
import kong.reduce.Reducer;
import kong.tfg.StepListener.Line;
import org.junit.jupiter.api.Test;

class LessonJsonTest {
  @Test
  void theRecordedStepsFillTheMatrix() {
    for (Net net : Stream.concat(RandomNets.safe(1, 30), RandomNets.bounded(2, 30)).toList()) {
      Lesson lesson = Lesson.of(Reducer.standard().reduce(net), false, Budget.unlimited());
      GraphJson graph = new GraphJson(lesson);
      ConcurrencyRelation replayed = ConcurrencyRelation.unknown(graph.nodes().size());
      for (List<?> step : graph.algorithm(lesson.lifted().residualAnswer(), false).get("")) {
        if (step.get(0) == Line.LIVE_NODE) {
          replayed.sure().setPair((Integer) step.get(1), (Integer) step.get(2));
        } else if (step.get(1) instanceof Collection<?> these
            && step.get(2) instanceof Collection<?> those) {
          these.forEach(v -> those.forEach(w -> replayed.sure().setPair((Integer) v, (Integer) w)));
        }
      }
      assertThat(replayed.toString().replace('.', '0'))
          .as("%s", net)
          .startsWith(BruteForce.relation(net).toString());
    }
  }

  @Test
  void countsAreStringsAndNullFieldsAreLeftOut() throws IOException {
    List<?> values =
        List.of(new GraphJson.NodeData("k", "n", 2, null), Long.MAX_VALUE, Line.AXIOM_1);
    assertThat(JsonWriter.of(Map.of("values", values)))
        .isEqualTo(
            "{'values':[{'key':'k','name':'n','part':2},'9223372036854775807','axiom_1'],'shapes':[],'links':[]}"
                .replace('\'', '"'));
  }
}
