package kong.lesson;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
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
  void theRecordedStepsFillTheMatrixOfASafeNet() {
    for (Net net : RandomNets.safe(1, 40).toList()) {
      Lesson lesson = Lesson.of(Reducer.standard().reduce(net), false, Budget.unlimited());
      GraphJson graph = new GraphJson(lesson);
      ConcurrencyRelation replayed = ConcurrencyRelation.unknown(graph.nodes().size());
      for (List<?> step : graph.algorithm(lesson.lifted().residualAnswer())) {
        int v = (Integer) step.get(1);
        int w = (Integer) step.get(2);
        switch ((Line) step.get(0)) {
          case LIVE_NODE, ROOT_PRODUCT, REDUNDANCY_PRODUCT -> replayed.sure().setPair(v, w);
          default -> {}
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
