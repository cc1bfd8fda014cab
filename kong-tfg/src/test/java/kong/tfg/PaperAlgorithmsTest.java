package kong.tfg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import kong.model.Marking;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.tfg.Graphs.Sample;
import kong.tfg.StepListener.Line;
import org.junit.jupiter.api.Test;

class PaperAlgorithmsTest {
  private static StepListener recorder(TokenFlowGraph graph, List<String> steps) {
    return (line, v, w) -> steps.add(line + " " + graph.name(v) + " " + graph.name(w));
  }

  @Test
  void matrixReportsEachLineInOrder() {
    TokenFlowGraph graph =
        TokenFlowGraph.of(Graphs.reduction("p q r s", "a s", "R r = q", "A a = p + q"));
    List<String> steps = new ArrayList<>();
    Matrix.of(graph, Graphs.relation(2, List.of(Marking.of(1, 1))), recorder(graph, steps));
    assertThat(steps)
        .containsExactly(
            "LIVE_ROOT s s",
            "LIVE_NODE s s",
            "LIVE_ROOT a a",
            "LIVE_NODE a a",
            "AGGLOMERATION_ARC a p",
            "LIVE_NODE p p",
            "AGGLOMERATION_ARC a q",
            "LIVE_NODE q q",
            "REDUNDANCY_ARC q r",
            "LIVE_NODE r r",
            "REDUNDANCY_PRODUCT q r",
            "CONCURRENT_ROOTS s a",
            "ROOT_PRODUCT s p",
            "ROOT_PRODUCT s q",
            "ROOT_PRODUCT s r",
            "ROOT_PRODUCT s a");
  }

  @Test
  void matrixGivesTheConcurrentPlacesOfSafeNets() {
    for (Sample sample : Graphs.safeSamples(1, 500).toList()) {
      BitMatrix c = Matrix.of(sample.graph(), sample.residualRelation(), StepListener.NONE);
      BitMatrix truth = sample.truth().sure();
      for (int p = 0; p < truth.size(); p++) {
        assertThat(Arrays.stream(Bits.toArray(c.row(p))).filter(sample.graph()::isPlace).toArray())
            .as("%s", sample)
            .isEqualTo(Bits.toArray(truth.row(p)));
      }
    }
  }

  @Test
  void matrixAndTheAxiomsDecideEveryCellOfAnyNet() {
    for (Sample sample : Graphs.samples(3, 500).toList()) {
      TokenFlowGraph graph = sample.graph();
      BitMatrix one = Matrix.of(graph, sample.residualRelation(), StepListener.NONE);
      BitMatrix zero = Axioms.zerosOfRoots(graph, sample.residualRelation());
      Axioms.close(graph, zero, sample.residualRelation().twice(), false, StepListener.NONE);
      BitMatrix truth = sample.truth().sure();
      for (int p = 0; p < truth.size(); p++) {
        for (int q = 0; q <= p; q++) {
          assertThat(one.get(p, q)).as("%s", sample).isEqualTo(truth.get(p, q));
          assertThat(zero.get(p, q)).as("%s", sample).isNotEqualTo(truth.get(p, q));
        }
      }
    }
  }

  @Test
  void everyAxiomIsUsedAndDerivesOnlyTrueZeros() {
    Random random = new Random(2);
    Set<Line> used = new HashSet<>();
    for (Sample sample : Graphs.safeSamples(2, 500).toList()) {
      TokenFlowGraph graph = sample.graph();
      BitMatrix truth = sample.truth().sure();
      BitMatrix zero = Axioms.zerosOfRoots(graph, Graphs.forget(sample.residualRelation(), random));
      Axioms.close(
          graph,
          zero,
          (line, v, w) -> {
            used.add(line);
            assertThat(graph.isPlace(v) && graph.isPlace(w) && truth.get(v, w))
                .as("%s in %s", line, sample)
                .isFalse();
          });
    }
    assertThat(used).hasSize(6);
  }
}
