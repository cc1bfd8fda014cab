package kong.model.behaviour;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import kong.model.Marking;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.testing.Nets;
import kong.model.testing.RandomNets;
import org.junit.jupiter.api.Test;

class TokenGameTest {
  @Test
  void followsTheFiringRuleAndStopsOnlyAtADeadlock() {
    SplittableRandom random = new SplittableRandom(1);
    for (Net net : RandomNets.any(4, 300).toList()) {
      long[] heard = new long[net.placeCount()];
      TokenGame game =
          new TokenGame(net, random, (place, before, after) -> heard[place] += after - before);
      Marking expected = net.initial();
      for (int step = 1; step <= 60; step++) {
        Marking now = expected;
        int[] enabled =
            IntStream.range(0, net.transitionCount()).filter(t -> now.covers(net.pre(t))).toArray();
        assertThat(Arrays.stream(enabled).allMatch(t -> Bits.get(game.everEnabled(), t))).isTrue();
        int fired = game.step();
        assertThat(fired < 0).as("%s", net).isEqualTo(enabled.length == 0);
        if (step % 25 == 0) {
          game.restart();
          expected = net.initial();
        } else if (fired < 0) {
          game.set(random.nextInt(heard.length), random.nextInt(3));
          expected = game.marking();
        } else {
          expected = expected.fire(net, fired);
        }
        assertThat(game.marking()).isEqualTo(expected).isEqualTo(Marking.of(heard));
        assertThat(game.marked()).isEqualTo(expected.support());
      }
    }
  }

  @Test
  void isExactUpToTheLargestCount() {
    Net net =
        Nets.parse("pl a; tr grow a*2 -> a*3; tr read a*5 -> a*5; tr shrink a ->")
            .withInitial(Marking.of(Long.MAX_VALUE - 1));
    TokenGame game = new TokenGame(net, 0);
    assertThat(game.fire(0)).isTrue();
    assertThat(game.fire(0)).isFalse();
    assertThat(game.fire(1)).isTrue();
    assertThat(game.tokens(0)).isEqualTo(Long.MAX_VALUE);
    assertThat(game.fire(2)).isTrue();
    assertThat(game.sequence()).containsExactly(0, 1, 2);
  }
}
