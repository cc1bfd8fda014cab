package kong.tfg.lift;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import kong.model.Units;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.model.relation.ClashException;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Diagonal;
import kong.model.testing.BruteForce;
import kong.tfg.Axioms;
import kong.tfg.Graphs;
import kong.tfg.Graphs.Sample;
import kong.tfg.StepListener;
import kong.tfg.TokenFlowGraph;
import org.junit.jupiter.api.Test;

class ProjectionTest {
  @Test
  void knownCellsHoldOfTheResidualNetAndEveryZeroComesBack() {
    Random random = new Random(1);
    for (Sample sample : Graphs.samples(1, 2000).toList()) {
      TokenFlowGraph graph = sample.graph();
      ConcurrencyRelation known = Graphs.forget(sample.truth(), random);
      ConcurrencyRelation residual = ConcurrencyRelation.unknown(graph.residualCount());
      Projection.zeros(graph, known, residual, 1);
      Projection.ones(graph, known, Bits.empty(known.size()), residual, 1);
      assertThat(BruteForce.agrees(residual, sample.residualRelation())).as("%s", sample).isTrue();
      ConcurrencyRelation lifted = Lift.relation(graph, residual, 1);
      for (int p = 0; p < known.size(); p++) {
        Bits.andNot(lifted.possible().row(p), known.possible().row(p));
        assertThat(Bits.isEmpty(lifted.possible().row(p))).as("%s", sample).isTrue();
      }
    }
  }

  @Test
  void knowsAllThatTheSixAxiomsDerive() {
    Random random = new Random(2);
    for (Sample sample : Graphs.safeSamples(2, 1000).toList()) {
      TokenFlowGraph graph = sample.graph();
      ConcurrencyRelation known = Graphs.forget(sample.truth(), random);
      Arrays.fill(known.twice().possible(), 0);
      ConcurrencyRelation residual = Graphs.forget(sample.residualRelation(), random);
      BitMatrix zero = Axioms.zerosOfRoots(graph, residual);
      for (int p = 0; p < known.size(); p++) {
        long[] refuted = Bits.full(known.size());
        Bits.andNot(refuted, known.possible().row(p));
        for (int q : Bits.toArray(refuted)) {
          zero.setPair(p, q);
        }
      }
      Axioms.close(graph, zero, StepListener.NONE);
      Projection.zeros(graph, known, residual, 1);
      BlockPropagation.Roots roots = Lift.possible(residual.possible(), residual.diagonal());
      BitMatrix possible =
          Lift.matrix(
              graph,
              roots,
              IntStream.range(0, graph.size()).toArray(),
              Bits.empty(graph.size()),
              1);
      for (int v = 0; v < graph.size(); v++) {
        for (int w = 0; w <= v; w++) {
          assertThat(zero.get(v, w) && possible.get(v, w)).as("%s", sample).isFalse();
        }
      }
    }
  }

  @Test
  void knownDeadPlacesHoldOfTheResidualNet() {
    for (Sample sample : Graphs.samples(3, 500).toList()) {
      Diagonal residual = Diagonal.unknown(sample.graph().residualCount());
      Projection.liveness(sample.graph(), sample.truth().diagonal().live(), residual);
      assertThat(residual.live())
          .as("%s", sample)
          .hasToString(sample.residualRelation().diagonal().live().toString());
    }
  }

  @Test
  void unitsExcludeRootsThroughAnyPlaceUnderThem() {
    TokenFlowGraph graph =
        TokenFlowGraph.of(Graphs.reduction("top p q r s", "top a r s", "A a = p + q"));
    Units units = units(0, 1, 2, 2, 3);
    ConcurrencyRelation residual = ConcurrencyRelation.unknown(4);
    Projection.unitSafety(graph, units, residual, 1);
    assertThat(residual).hasToString(".\n0.\n00.\n0...\n");
    assertThat(residual.twice()).hasToString("0000");
    assertThat(Projection.units(graph, units).unitOf(1)).isEqualTo(1);
  }

  @Test
  void twinsInOneUnitAreDead() {
    TokenFlowGraph graph = TokenFlowGraph.of(Graphs.reduction("p q", "p", "R q = p"));
    ConcurrencyRelation residual = ConcurrencyRelation.unknown(1);
    Projection.unitSafety(graph, units(1, 1), residual, 1);
    assertThat(residual).hasToString("0\n");
  }

  @Test
  void constantsInOneUnitClash() {
    TokenFlowGraph graph = TokenFlowGraph.of(Graphs.reduction("p q", "", "R p = 1", "R q <= 1"));
    assertThatThrownBy(
            () -> Projection.unitSafety(graph, units(1, 1), ConcurrencyRelation.unknown(0), 1))
        .isInstanceOf(ClashException.class)
        .hasMessageContaining("q and p are marked together");
  }

  private static Units units(int... unitOf) {
    return new Units(new String[] {"u0", "u1", "u2", "u3"}, new int[] {-1, 0, 0, 0}, unitOf, true);
  }
}
