package kong.model.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.Net;
import kong.model.testing.Nets;
import kong.model.testing.RandomNets;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;

class LinearTest {
  private static final long AMPLE = 1_000_000;

  private static boolean isInvariant(Net net, SparseVector vector) {
    long[] weights = IntStream.range(0, net.placeCount()).mapToLong(vector::get).toArray();
    return IntStream.range(0, net.transitionCount())
        .allMatch(t -> SparseVector.effect(net, t).dot(Marking.of(weights)) == 0);
  }

  @Test
  void thereAreAsManyFlowsAsTheRankLeaves() {
    for (Net net : RandomNets.bounded(1, 300).toList()) {
      RealMatrix incidence = new Array2DRowRealMatrix(net.placeCount(), net.transitionCount() + 1);
      for (int t = 0; t < net.transitionCount(); t++) {
        for (int p = 0; p < net.placeCount(); p++) {
          incidence.setEntry(p, t, (double) SparseVector.effect(net, t).get(p));
        }
      }
      Invariants flows = Invariants.flows(net, AMPLE, Budget.unlimited());
      assertThat(flows.vectors())
          .as("%s", net)
          .hasSize(net.placeCount() - new SingularValueDecomposition(incidence).getRank())
          .allMatch(flow -> isInvariant(net, flow));
    }
  }

  @Test
  void aSearchCutShortStillGivesInvariants() {
    for (Net net : RandomNets.bounded(2, 300).toList()) {
      for (long work : new long[] {0, 10, 40, AMPLE}) {
        assertThat(Invariants.flows(net, work, Budget.unlimited()).vectors())
            .allMatch(flow -> isInvariant(net, flow));
        assertThat(Invariants.semiflows(net, work, Budget.unlimited()).vectors())
            .allMatch(flow -> isInvariant(net, flow))
            .allMatch(flow -> IntStream.range(0, flow.size()).allMatch(i -> flow.value(i) > 0));
      }
    }
  }

  @Test
  void theSemiflowsAreTheMinimalOnes() {
    Net net = Nets.parse("pl s (1); tr f s -> p q*2; tr j p q*2 -> s");
    assertThat(Invariants.semiflows(net, AMPLE, Budget.unlimited()).vectors())
        .containsExactlyInAnyOrder(SparseVector.of(1, 1, 0), SparseVector.of(2, 0, 1));
  }

  @Test
  void aFlowThatOverflowsIsLeftOut() {
    Net net = Nets.parse("tr t a -> b*4000000000; tr u b -> c*4000000000");
    Invariants flows = Invariants.flows(net, AMPLE, Budget.unlimited());
    assertThat(flows.vectors()).isEmpty();
  }

  @Test
  void aSolutionIsExact() {
    LinearProgram program = new LinearProgram(2);
    program.atLeast(SparseVector.of(3, 7), 2);
    program.atMost(SparseVector.of(3, 7), 2);
    program.atLeast(SparseVector.of(3, 0), 1);
    RationalVector solution =
        program.minimise(SparseVector.of(1, 0), Budget.unlimited()).orElseThrow();
    assertThat(solution.numerators()).containsExactly(7, 3);
    assertThat(solution.denominator()).isEqualTo(21);
    program.atMost(SparseVector.of(4, 0), 1);
    assertThat(program.minimise(SparseVector.of(1, 0), Budget.unlimited())).isEmpty();
  }

  @Test
  void roundingFindsSmallFractionsAndRefusesWhatDoesNotFit() {
    RationalVector rounded =
        RationalVector.round(new double[] {2.50000001, -3, 0.99999999, 1 / 3.0, Double.NaN}, 1e-7);
    assertThat(rounded.numerators()).containsExactly(15, 0, 6, 2, 0);
    assertThat(rounded.denominator()).isEqualTo(6);
    assertThatThrownBy(() -> RationalVector.round(new double[] {0.5, 1e19}, 1e-7))
        .isInstanceOf(ArithmeticException.class);
  }

  @Test
  void whatHoldsOnlyInFloatingPointIsNoSolution() {
    LinearProgram program = new LinearProgram(1);
    program.atLeast(SparseVector.of(1L << 60), (1L << 60) + 1);
    program.atMost(SparseVector.of(1), 1);
    assertThat(program.minimise(SparseVector.of(1), Budget.unlimited())).isEmpty();
  }
}
