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
import org.junit.jupiter.api.Test;

class StateSpaceTest {
  private static Optional<StateSpace> build(Net net, String engine) {
    return new StateSpaceBuilder(
            net, OracleOptions.standard().withEngines(engine), Budget.unlimited())
        .build();
  }

  private static BigInteger count(StateSpace space, StateSpace.TokenWeight weight) {
    return space
        .fold(weight, BigInteger.ONE, BigInteger::add, BigInteger::multiply, Budget.unlimited())
        .orElseThrow();
  }

  @Test
  void bothFormsAnswerAsBruteForceDoesAndOnlyASafeNetHasADiagram() {
    for (Net net : Stream.concat(RandomNets.bounded(1, 150), RandomNets.unitSafe(2, 50)).toList()) {
      check(net, build(net, "explorer").orElseThrow());
      Optional<StateSpace> symbolic = build(net, "saturation");
      assertThat(symbolic.isPresent()).as("%s", net).isEqualTo(BruteForce.isSafe(net));
      if (symbolic.isPresent()) {
        check(net, symbolic.get());
        assertThat(((SymbolicSpace) symbolic.get()).relation())
            .hasToString(BruteForce.relation(net).toString());
      }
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
        product = product.multiply(BigInteger.valueOf(p + 2L));
      }
      count = count.add(product);
      most = Math.max(most, Arrays.stream(marked).map(p -> p + 2).sum());
      assertThat(space.contains(marking)).as("%s", net).isTrue();
      long[] other = marking.toArray();
      other[(int) (most % other.length)] ^= 1;
      assertThat(space.contains(Marking.of(other))).isEqualTo(markings.contains(Marking.of(other)));
    }
    StateSpace.TokenWeight weight = (p, tokens) -> BigInteger.valueOf(p + 2L);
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
