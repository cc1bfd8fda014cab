package kong.oracle.linear;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import kong.model.Arcs;
import kong.model.Marking;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.linear.SparseVector;
import kong.model.testing.BruteForce;
import kong.model.testing.Coverable;
import kong.model.testing.Nets;
import kong.model.testing.RandomNets;
import org.junit.jupiter.api.Test;

class CoverEquationTest {
  private static final long WORK = 1_000_000;

  private static CoverEquation equation(Net net) {
    return new CoverEquation(net, new TokenLimits(net.placeCount(), null), any -> {}, () -> true);
  }

  @Test
  void refutesNothingReachableAndMostOfTheRest() {
    SplittableRandom random = new SplittableRandom(1);
    int unreachable = 0;
    int refuted = 0;
    for (Net net : RandomNets.bounded(2, 400).toList()) {
      Set<Marking> markings = BruteForce.markings(net);
      TokenLimits limits =
          new TokenLimits(net.placeCount(), random.nextBoolean() ? BruteForce.relation(net) : null);
      List<Inequality> learnt = new ArrayList<>();
      CoverEquation equation = new CoverEquation(net, limits, learnt::add, () -> true);
      for (int i = 0; i < 4; i++) {
        SparseVector sum = SparseVector.of(random.longs(net.placeCount(), -2, 3).toArray());
        long most = markings.stream().mapToLong(sum::dot).max().orElseThrow();
        assertThat(equation.refutes(sum, most, WORK)).as("%s", net).isFalse();
        unreachable++;
        refuted += equation.refutes(sum, most + 1, WORK) ? 1 : 0;

        Arcs demand = Coverable.demand(net, random);
        List<Marking> covering = markings.stream().filter(m -> m.covers(demand)).toList();
        assertThat(equation.refutes(demand, WORK) && !covering.isEmpty()).as("%s", net).isFalse();
        long[] row = Bits.full(net.placeCount());
        if (equation.refutesBeside(demand, row, WORK)) {
          assertThat(covering).noneMatch(m -> Bits.intersects(m.support(), row));
        }
      }
      for (Marking marking : markings.stream().limit(20).toList()) {
        int[] marked = Bits.toArray(marking.support());
        long[] counts = Arrays.stream(marked).mapToLong(marking::tokens).toArray();
        assertThat(learnt).noneMatch(proof -> proof.refutes(Arcs.of(marked, counts), limits));
      }
    }
    assertThat(refuted).isGreaterThan(unreachable * 3 / 4);
  }

  @Test
  void firingsAreWhole() {
    Net net = Nets.parse("pl p (3); tr a p*2 -> q*2");
    assertThat(equation(net).refutes(Arcs.of(1, 1, 1), WORK)).isTrue();
    assertThat(equation(net).refutes(Arcs.of(1, 1), WORK)).isFalse();
  }

  @Test
  void aMarkedTrapKeepsAToken() {
    Net net = Nets.parse("pl p (2); tr a p*2 -> p q");
    assertThat(equation(net).refutes(Arcs.of(1, 1), WORK)).isTrue();
    assertThat(equation(net).refutes(Arcs.of(1), WORK)).isFalse();
  }

  @Test
  void flowsBoundEverySumFromAbove() {
    SplittableRandom random = new SplittableRandom(3);
    int exact = 0;
    for (Net net : RandomNets.bounded(4, 400).toList()) {
      FlowBounds flows = new FlowBounds(net, new TokenLimits(net.placeCount(), null), () -> true);
      SparseVector sum = SparseVector.of(Coverable.demand(net, random));
      long most = BruteForce.markings(net).stream().mapToLong(sum::dot).max().orElseThrow();
      assertThat(flows.most(sum)).as("%s", net).isGreaterThanOrEqualTo(most);
      exact += flows.most(sum) == most ? 1 : 0;
    }
    assertThat(exact).isGreaterThan(100);
  }

  @Test
  void aFlowWithNegativeTermsPassesABoundOn() {
    Net net = Nets.parse("pl p (5); tr a p -> q r*3; tr b q r*3 -> ");
    TokenLimits limits = new TokenLimits(net.placeCount(), null);
    limits.lower(1, 5);
    assertThat(new FlowBounds(net, limits, () -> true).most(SparseVector.unit(2))).isEqualTo(15);
  }

  @Test
  void aBoundThatOverflowsIsNoBound() {
    Net net = Nets.parse("pl p (9223372036854775807); tr a p -> q*2");
    FlowBounds flows = new FlowBounds(net, new TokenLimits(2, null), () -> true);
    assertThat(flows.most(SparseVector.unit(1))).isEqualTo(TokenLimits.NONE);
  }
}
