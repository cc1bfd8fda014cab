package kong.oracle.saturation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.time.Duration;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Stream;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.Net;
import kong.model.Units;
import kong.model.bits.Bits;
import kong.model.relation.ClashException;
import kong.model.testing.BruteForce;
import kong.model.testing.Nets;
import kong.model.testing.RandomNets;
import org.junit.jupiter.api.Test;

class SymbolicSpaceTest {
  private static SymbolicOutcome build(Net net) {
    return SymbolicSpace.build(net, 1, Budget.unlimited());
  }

  @Test
  void answersAsBruteForceDoesOrNamesAnUnsafePlace() {
    Stream.concat(RandomNets.bounded(1, 150), RandomNets.unitSafe(2, 50))
        .forEach(
            net -> {
              SymbolicOutcome outcome = build(net);
              if (outcome instanceof SymbolicOutcome.Unsafe unsafe) {
                assertThat(BruteForce.markings(net))
                    .as("%s", net)
                    .anyMatch(marking -> marking.tokens(unsafe.place()) > 1);
              } else {
                check(net, (SymbolicSpace) outcome);
              }
            });
  }

  private static void check(Net net, SymbolicSpace space) {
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
    assertThat(space.count(p -> BigInteger.valueOf(p + 2L))).as("%s", net).isEqualTo(count);
    assertThat(space.maxWeight(p -> p + 2L)).as("%s", net).isEqualTo(most);
    assertThat(space.relation().toString()).isEqualTo(BruteForce.relation(net).toString());
    for (int t = 0; t < net.transitionCount(); t++) {
      int transition = t;
      assertThat(space.covers(net.pre(t)))
          .isEqualTo(markings.stream().anyMatch(marking -> marking.covers(net.pre(transition))));
    }
  }

  @Test
  void aNetWithoutPlacesHasOneMarking() {
    assertThat(((SymbolicSpace) build(Nets.parse(""))).count(p -> BigInteger.ONE)).isOne();
  }

  @Test
  void anUnboundedNetIsUnsafe() {
    assertThat(build(Nets.parse("pl a (1); tr t a -> a b")))
        .isEqualTo(new SymbolicOutcome.Unsafe(1));
  }

  @Test
  void aFalseDeclarationOfUnitsClashes() {
    Units units =
        new Units(new String[] {"root", "u", "v"}, new int[] {-1, 0, 0}, new int[] {1, 2, 1}, true);
    Net net = Nets.parse("pl a (1); pl b (1); tr t b -> c").withUnits(units);
    assertThatThrownBy(() -> build(net)).isInstanceOf(ClashException.class);
  }

  @Test
  void givesUpWithoutTime() {
    assertThat(
            SymbolicSpace.build(Nets.parse("pl a (1); tr t a -> b"), 1, Budget.of(Duration.ZERO)))
        .isEqualTo(new SymbolicOutcome.GaveUp());
  }
}
