package kong.oracle.reachability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.Net;
import kong.model.Units;
import kong.model.bits.Bits;
import kong.model.relation.ClashException;
import kong.model.relation.Truth;
import kong.model.testing.BruteForce;
import kong.model.testing.Nets;
import kong.model.testing.RandomNets;
import kong.oracle.core.OracleOptions;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;

class StateSpaceTest {
  private static Optional<StateSpace> build(Net net, String engine) {
    return new StateSpaceBuilder(
            net, OracleOptions.standard().withEngines(engine), Budget.unlimited())
        .build();
  }

  private static BigInteger count(StateSpace space, StateSpace.TokenWeight<BigInteger> weight) {
    return space
        .fold(weight, BigInteger.ONE, BigInteger::add, BigInteger::multiply, Budget.unlimited())
        .orElseThrow();
  }

  @Test
  void bothFormsAnswerAsBruteForceDoes() {
    for (Net net : Stream.concat(RandomNets.bounded(1, 150), RandomNets.unitSafe(2, 50)).toList()) {
      check(net, build(net, "explorer").orElseThrow());
      StateSpace symbolic = build(net, "saturation").orElseThrow();
      check(net, symbolic);
      assertThat(((SymbolicSpace) symbolic).relation())
          .hasToString(BruteForce.relation(net).toString());
    }
  }

  private static void check(Net net, StateSpace space) {
    Set<Marking> markings = BruteForce.markings(net);
    BigInteger count = BigInteger.ZERO;
    long most = 0;
    for (Marking marking : markings) {
      int[] marked = Bits.toArray(marking.support());
      BigInteger product = BigInteger.ONE;
      for (int p : marked) {
        product = product.multiply(BigInteger.valueOf(p + 2 * marking.tokens(p)));
      }
      count = count.add(product);
      most = Math.max(most, Arrays.stream(marked).mapToLong(p -> p + 2 * marking.tokens(p)).sum());
      assertThat(space.contains(marking)).as("%s", net).isTrue();
      long[] other = marking.toArray();
      other[(int) (most % other.length)] ^= 1;
      assertThat(space.contains(Marking.of(other))).isEqualTo(markings.contains(Marking.of(other)));
    }
    StateSpace.TokenWeight<BigInteger> weight = (p, tokens) -> BigInteger.valueOf(p + 2 * tokens);
    assertThat(count(space, weight)).as("%s", net).isEqualTo(count);
    assertThat(
            space.fold(
                weight, BigInteger.ZERO, BigInteger::max, BigInteger::add, Budget.unlimited()))
        .as("%s", net)
        .contains(BigInteger.valueOf(most));
    for (int t = 0; t < net.transitionCount(); t++) {
      int transition = t;
      assertThat(space.covers(net.pre(t), Budget.unlimited()) == Truth.YES)
          .isEqualTo(markings.stream().anyMatch(marking -> marking.covers(net.pre(transition))));
    }
  }

  @Test
  void aDiagramIsExactUpToTheGreatestLong() {
    long most = Long.MAX_VALUE;
    Net net =
        Nets.parse("pl a (%d); pl b (3); tr t a*%d b -> c*%d".formatted(most, most / 2, most / 2));
    StateSpace space = build(net, "saturation").orElseThrow();
    assertThat(count(space, (p, tokens) -> BigInteger.ONE)).isEqualTo(3);
    assertThat(space.contains(Marking.of(1, 1, most - 1))).isTrue();
    assertThat(space.contains(Marking.of(1, 1, most))).isFalse();

    Net overflowing = Nets.parse("pl a (%d); pl b (2); tr t b -> a".formatted(most - 1));
    assertThat(build(overflowing, "saturation")).isEmpty();
  }

  @Test
  void aDiagramCountsMoreMarkingsThanCanBeListed() {
    StringBuilder ring = new StringBuilder("pl p0 (60);");
    for (int i = 0; i < 12; i++) {
      ring.append("tr t%d p%d -> p%d;".formatted(i, i, (i + 1) % 12));
    }
    StateSpace space = build(Nets.parse(ring.toString()), "saturation").orElseThrow();
    assertThat(count(space, (p, tokens) -> BigInteger.ONE))
        .isEqualTo(CombinatoricsUtils.binomialCoefficient(71, 11));
  }

  @Test
  void aNetWithoutPlacesHasOneMarking() {
    assertThat(
            count(build(Nets.parse(""), "saturation").orElseThrow(), (p, tokens) -> BigInteger.ONE))
        .isOne();
  }

  @Test
  void anUnboundedNetHasNoStateSpace() {
    Net net = Nets.parse("pl a (1); tr t a -> a b");
    assertThat(build(net, "saturation")).isEmpty();
    StateSpaceBuilder builder =
        new StateSpaceBuilder(net, OracleOptions.standard(), Budget.unlimited());
    assertThat(builder.buildIfBounded()).isEmpty();
    assertThat(builder.isUnbounded()).isTrue();
  }

  @Test
  void runsFindAPumpOnlyInUnboundedNets() {
    RandomNets.bounded(4, 100)
        .forEach(
            net ->
                assertThat(PumpSearch.showsUnbounded(net, 1, 2000, () -> true))
                    .as("%s", net)
                    .isFalse());
    Net full = Nets.parse("pl a (%d); tr t a -> b".formatted(Long.MAX_VALUE));
    assertThat(PumpSearch.showsUnbounded(full, 1, 2000, () -> true)).isFalse();
    Net pumping = Nets.parse("pl a (1); tr t a -> b; tr u b -> c; tr v c -> b d");
    assertThat(PumpSearch.showsUnbounded(pumping, 1, 100_000, () -> true)).isTrue();
  }

  @Test
  void aFalseDeclarationOfUnitsClashes() {
    Units units =
        new Units(new String[] {"root", "u", "v"}, new int[] {-1, 0, 0}, new int[] {1, 2, 1}, true);
    Net net = Nets.parse("pl a (1); pl b (1); tr t b -> c").withUnits(units);
    assertThatThrownBy(() -> build(net, "saturation")).isInstanceOf(ClashException.class);
  }

  @Test
  void givesUpWithoutTime() {
    Net net = Nets.parse("pl a (1); tr t a -> b");
    assertThat(
            new StateSpaceBuilder(net, OracleOptions.standard(), Budget.of(Duration.ZERO)).build())
        .isEmpty();
  }
}
