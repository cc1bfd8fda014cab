package kong.extended;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import kong.api.Answer;
import kong.api.ConcurrentPlaces;
import kong.api.Kong;
import kong.api.KongException;
import kong.api.PetriNet;
import org.junit.jupiter.api.Test;

/** Random nets with capacities and inhibitor arcs. {@code -Dkong.extended=N} sets how many. */
class ExtendedNetsTest {
  private static final int NETS = Integer.getInteger("kong.extended", 20);

  private static PetriNet random(SplittableRandom random) {
    PetriNet.Builder net = new PetriNet.Builder("random");
    int places = 2 + random.nextInt(5);
    for (int p = 0; p < places; p++) {
      long tokens = random.nextInt(5) / 2;
      net.place("p" + p, tokens);
      if (random.nextInt(4) == 0) {
        net.capacity("p" + p, Math.max(1, tokens + random.nextInt(3)));
      }
    }
    for (int t = 0, count = 2 + random.nextInt(5); t < count; t++) {
      net.transition("t" + t, arcs(random, places), arcs(random, places));
      if (t == 0 || random.nextInt(3) == 0) {
        net.inhibitor("p" + random.nextInt(places), "t" + t, 1 + random.nextInt(5) / 2);
      }
    }
    return net.build();
  }

  private static Map<String, Long> arcs(SplittableRandom random, int places) {
    Map<String, Long> arcs = new HashMap<>();
    for (int i = (random.nextInt(8) + 3) / 4; i > 0; i--) {
      arcs.merge("p" + random.nextInt(places), 1L, Long::sum);
    }
    return arcs;
  }

  @Test
  void everyAnswerAgreesWithBruteForce() {
    int bounded = 0;
    for (int seed = 0; seed < NETS; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      PetriNet net = random(random);
      TokenGameOracle truth = new TokenGameOracle(net, 300);
      bounded += truth.complete ? 1 : 0;
      Kong kong = Kong.of(net).withThreads(1).withTimeout(Duration.ofSeconds(20));
      int places = net.places().size();
      try {
        truth.checkTables(kong);
        truth.checkQuestions(kong, random.nextInt(places), random.nextInt(places));
      } catch (AssertionError | RuntimeException failure) {
        throw new AssertionError("seed " + seed, failure);
      }
    }
    assertThat(bounded).isBetween(NETS / 4, NETS - 1);
  }

  private static Kong read(String text) throws IOException {
    return Kong.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "f").withThreads(1);
  }

  @Test
  void aGuessThatRunsMissIsRaised() throws IOException {
    // A run seldom fills p, since each step may spill the rest of the stock.
    Kong kong =
        read(
            "pl stock (40) pl on (1) tr fill on stock -> on p tr stop on -> off"
                + " tr full p*40 -> top tr low off p?-1 -> done");
    new TokenGameOracle(kong.net(), 1000).checkTables(kong);
    assertThat(kong.count().value()).contains(BigInteger.valueOf(86));
  }

  @Test
  void anUnboundedInhibitorLeavesOnlyWhatItAloneForbids() throws IOException {
    Kong kong = read("pl p (1) pl a (1) tr grow p -> p*2 tr t a p?-1 -> b tr u c -> d");
    ConcurrentPlaces result = kong.concurrentPlaces();
    assertThat(result.concurrent(0, 1)).isEqualTo(Answer.YES);
    assertThat(result.concurrent(1, kong.indexOf("b"))).isEqualTo(Answer.NO);
    assertThat(result.dead(kong.indexOf("d"))).isEqualTo(Answer.YES);
    assertThat(result.dead(kong.indexOf("b"))).isEqualTo(Answer.UNKNOWN);
    assertThat(result.isComplete()).isFalse();
    assertThat(kong.count().bounded()).isEqualTo(Answer.NO);
  }

  @Test
  void anEarlierResultIsMergedOrRefuted() throws IOException {
    Kong kong = read("pl a (1) pl b (1) tr t a b?-1 -> c");
    assertThat(kong.withKnown(kong.concurrentPlaces().table()).deadPlaces().dead(2))
        .isEqualTo(Answer.YES);
    Kong other = kong.withKnown(read("pl a (1) pl b (1) tr t a -> c").concurrentPlaces().table());
    assertThatThrownBy(other::concurrentPlaces).isInstanceOf(KongException.class);
  }

  @Test
  void whatNeedsAReductionRefuses() throws IOException {
    Kong kong = read("pl a (1)\ntr t a b?-1 -> c");
    assertThatThrownBy(kong::reduce)
        .isInstanceOf(KongException.class)
        .hasMessageStartingWith("f:2: the net has an inhibitor arc (from 'b' to 't')");
    assertThatThrownBy(() -> kong.readReduction(new ByteArrayInputStream(new byte[0]), "r"))
        .isInstanceOf(KongException.class)
        .hasMessageContaining("inhibitor");
  }
}
