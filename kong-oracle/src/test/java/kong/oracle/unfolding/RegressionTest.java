package kong.oracle.unfolding;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.testing.BruteForce;
import kong.model.testing.Nets;
import kong.model.testing.RandomNets;
import kong.oracle.core.OracleOptions;
import kong.oracle.core.Question;
import kong.oracle.core.SharedRelation;
import kong.oracle.runs.RoundTrips;
import org.junit.jupiter.api.Test;

class RegressionTest {
  private final SplittableRandom random = new SplittableRandom(1);
  private int extensions;

  /** The pairs of a prefix with one way to each place, once it is extended toward every cell. */
  private ConcurrencyRelation extended(Net net) {
    int places = net.placeCount();
    ConcurrencyRelation found = ConcurrencyRelation.unknown(places);
    Question question = new Question(true, Bits.empty(places));
    RoundTrips trips =
        RoundTrips.of(new SharedRelation(net, found, question, OracleOptions.standard()));
    Prefix prefix = new Prefix(trips, 1024, random);
    prefix.unfold(net.initial().support(), 1, -1, () -> true);
    Regression regression = new Regression(trips.net(), found.possible(), prefix, random);
    regression.measureFrom(net.initial().support());
    for (int p = 0; p < places; p++) {
      for (int q = 0; q <= p; q++) {
        Optional<Regression.Way> way = regression.search(p, q, 1000);
        if (way.isPresent() && prefix.append(way.get().conditions(), way.get().sequence())) {
          extensions += way.get().sequence().isEmpty() ? 0 : 1;
          prefix.finish();
          long[] row = Bits.full(places);
          prefix.retainConcurrent(p, row);
          assertThat(Bits.get(row, q)).as("%s", net).isTrue();
        }
      }
    }
    for (int p = 0; p < places; p++) {
      Bits.copy(found.sure().row(p), Bits.full(places));
      prefix.retainConcurrent(p, found.sure().row(p));
    }
    return found;
  }

  @Test
  void everyPairOfAnExtendedPrefixIsConcurrent() {
    Stream.concat(RandomNets.bounded(1, 600), RandomNets.unitSafe(2, 400))
        .forEach(
            net ->
                assertThat(BruteForce.agrees(extended(net), BruteForce.relation(net)))
                    .as("%s", net)
                    .isTrue());
    assertThat(extensions).isGreaterThan(100);
  }

  /** Either client can start the server, and the prefix holds only one of the two ways. */
  @Test
  void findsTheOtherWayToAPlace() {
    Net net = Nets.parse("pl a (1); pl b (1); tr s a -> busy; tr t b -> busy; tr u busy -> done");
    ConcurrencyRelation found = extended(net);
    int done = net.indexOfPlace("done");
    assertThat(found.sure().get(done, net.indexOfPlace("a"))).isTrue();
    assertThat(found.sure().get(done, net.indexOfPlace("b"))).isTrue();
    assertThat(extensions).isPositive();
  }
}
