package kong.model.behaviour;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.testing.BruteForce;
import kong.model.testing.Nets;
import kong.model.testing.RandomNets;
import org.junit.jupiter.api.Test;

class SiphonsTest {
  @Test
  void whatIsLeftOutIsAnEmptySiphonAndNeverFires() {
    for (Net net : RandomNets.bounded(1, 2000).toList()) {
      long[] markable = Siphons.markable(net);
      int[] firable = Siphons.firable(net, net.initial(), false, Bits.full(net.transitionCount()));
      for (int t = 0; t < net.transitionCount(); t++) {
        Arcs inputs = net.pre(t);
        if (Arrays.stream(net.post(t).nodes()).anyMatch(p -> !Bits.get(markable, p))) {
          assertThat(Arrays.stream(inputs.nodes())).anyMatch(p -> !Bits.get(markable, p));
        }
        if (BruteForce.markings(net).stream().anyMatch(marking -> marking.covers(inputs))) {
          assertThat(firable).as("%s", net).contains(t);
        }
      }
    }
  }

  @Test
  void aWeightWaitsForAProducerThatIsAllowed() {
    Net net = Nets.parse("pl a (1); pl b (1); tr t a*2 -> c; tr u b -> a; tr v d -> d");
    assertThat(Siphons.flowOrder(net)).containsExactly(0, 1);
    assertThat(Siphons.firable(net, net.initial(), false, new long[] {0b111}))
        .containsExactly(1, 0);
    assertThat(Siphons.firable(net, net.initial(), false, new long[] {0b101})).isEmpty();
    assertThat(Siphons.firable(net, net.initial(), true, new long[] {0b111})).containsExactly(1);
  }
}
