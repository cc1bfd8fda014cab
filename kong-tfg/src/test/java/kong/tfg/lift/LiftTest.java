package kong.tfg.lift;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import kong.model.Marking;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Diagonal;
import kong.model.relation.Truth;
import kong.model.relation.Verdicts;
import kong.model.testing.BruteForce;
import kong.tfg.Graphs;
import kong.tfg.Graphs.Sample;
import kong.tfg.Matrix;
import kong.tfg.StepListener;
import kong.tfg.TokenFlowGraph;
import org.junit.jupiter.api.Test;

class LiftTest {
  @Test
  void liftsThePapersExample() {
    TokenFlowGraph graph =
        TokenFlowGraph.of(
            Graphs.reduction(
                "p0 p1 p2 p3 p4 p5 p6",
                "p0 a2 p6",
                "R p5 = p4",
                "A a1 = p2 + p1",
                "A a2 = p4 + p3",
                "R a1 = a2"));
    ConcurrencyRelation residual =
        Graphs.relation(3, List.of(Marking.of(1, 0, 1), Marking.of(0, 1, 1)));
    assertThat(Lift.relation(graph, residual, 1))
        .hasToString("1\n01\n001\n0111\n01101\n011011\n1111111\n");
  }

  @Test
  void isExactOnAllNets() {
    for (Sample sample : Graphs.samples(1, 3000).toList()) {
      ConcurrencyRelation lifted = Lift.relation(sample.graph(), sample.residualRelation(), 1);
      ConcurrencyRelation truth = sample.truth();
      assertThat(lifted + " " + lifted.twice())
          .as("%s", sample)
          .isEqualTo(truth + " " + truth.twice());
      assertThat(lifted.sure()).as("%s", sample).isEqualTo(truth.sure());
    }
  }

  @Test
  void equalsThePapersAlgorithmOnSafeNets() {
    for (Sample sample : Graphs.safeSamples(2, 1500).toList()) {
      BitMatrix c = Matrix.of(sample.graph(), sample.residualRelation(), StepListener.NONE);
      ConcurrencyRelation expected = Graphs.relation(sample.graph().placeCount(), List.of());
      for (int p = 0; p < expected.size(); p++) {
        for (int q = 0; q < expected.size(); q++) {
          if (c.get(p, q)) {
            expected.sure().setPair(p, q);
          }
        }
      }
      assertThat(Lift.relation(sample.graph(), sample.residualRelation(), 1).sure())
          .as("%s", sample)
          .isEqualTo(expected.sure());
    }
  }

  @Test
  void needsTwiceOnlyWhereItIsWanted() {
    for (Sample sample : Graphs.samples(3, 1000).toList()) {
      ConcurrencyRelation residual = sample.residualRelation();
      long[] unwanted = Bits.full(residual.size());
      Bits.andNot(unwanted, Lift.twiceWanted(sample.graph()));
      Bits.andNot(residual.twice().sure(), unwanted);
      Bits.or(residual.twice().possible(), unwanted);
      ConcurrencyRelation lifted = Lift.relation(sample.graph(), residual, 1);
      assertThat(lifted).as("%s", sample).hasToString(sample.truth().toString());
      assertThat(BruteForce.agrees(lifted, sample.truth())).as("%s", sample).isTrue();
    }
  }

  @Test
  void aPartialRelationLiftsToASoundOne() {
    Random random = new Random(4);
    for (Sample sample : Graphs.samples(4, 1500).toList()) {
      ConcurrencyRelation partial = Graphs.forget(sample.residualRelation(), random);
      ConcurrencyRelation lifted = Lift.relation(sample.graph(), partial, 1);
      assertThat(BruteForce.agrees(lifted, sample.truth())).as("%s", sample).isTrue();
    }
  }

  @Test
  void theDiagonalNeedsNoMatrix() {
    for (Sample sample : Graphs.samples(5, 1500).toList()) {
      Diagonal lifted = Lift.diagonal(sample.graph(), sample.residualRelation().diagonal());
      Diagonal truth = sample.truth().diagonal();
      assertThat(lifted.live()).as("%s", sample).hasToString(truth.live().toString());
      assertThat(BruteForce.agrees(lifted.twice(), truth.twice())).as("%s", sample).isTrue();
    }
  }

  @Test
  void aShortcutOverOneRootKeepsSafety() {
    TokenFlowGraph graph =
        TokenFlowGraph.of(Graphs.reduction("p q r s", "a", "R q = p + r", "A a = p + r + s"));
    Diagonal residual = Graphs.relation(1, List.of(Marking.of(1))).diagonal();
    assertThat(Lift.diagonal(graph, residual).twice().any()).isEqualTo(Truth.NO);
  }

  @Test
  void theResultSharesNothingWithItsInputAndRefusesRawWrites() {
    TokenFlowGraph identity = TokenFlowGraph.of(Graphs.reduction("p", "p"));
    ConcurrencyRelation residual = ConcurrencyRelation.unknown(1);
    Lift.relation(identity, residual, 1).sure().setPair(0, 0);
    assertThat(residual).hasToString(".\n");
    TokenFlowGraph constant = TokenFlowGraph.of(Graphs.reduction("p", "", "R p = 1"));
    ConcurrencyRelation complete = Lift.relation(constant, ConcurrencyRelation.unknown(0), 1);
    assertThatIllegalStateException()
        .isThrownBy(() -> Projection.zeros(identity, residual, complete, 1));
  }

  @Test
  void aThreadThatRunsOutOfMemoryFailsTheWholeLift() {
    OutOfMemoryError error = new OutOfMemoryError();
    assertThatThrownBy(
            () ->
                Batches.run(
                    10_000,
                    2,
                    () -> {
                      throw error;
                    }))
        .isSameAs(error);
  }

  @Test
  void aDeepGraphNeedsNoStackAndSpansBatches() {
    int n = 5000;
    StringBuilder places = new StringBuilder("p0");
    List<String> equations = new ArrayList<>();
    for (int p = 1; p < n; p++) {
      places.append(" p").append(p);
      equations.add(
          p % 2 == 1
              ? "R p" + p + " = p" + (p - 1)
              : "A a" + p + " = p" + p + " + " + (p == 2 ? "p0" : "a" + (p - 2)));
    }
    equations.add("R a" + (n - 2) + " = 1");
    TokenFlowGraph graph =
        TokenFlowGraph.of(
            Graphs.reduction(places.toString(), "", equations.toArray(String[]::new)));
    ConcurrencyRelation lifted = Lift.relation(graph, ConcurrencyRelation.unknown(0), 2);
    for (int p = 0; p < n; p++) {
      assertThat(Bits.toArray(lifted.sure().row(p))).containsExactly(p & ~1, p | 1);
    }
    assertThat(lifted.open()).isZero();
    assertThat(lifted.twice()).extracting(Verdicts::any).isEqualTo(Truth.NO);
  }
}
