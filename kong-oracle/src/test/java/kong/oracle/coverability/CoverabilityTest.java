package kong.oracle.coverability;

import static org.assertj.core.api.Assertions.assertThat;

import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
import kong.model.testing.Coverable;
import kong.model.testing.Nets;
import kong.model.testing.RandomNets;
import kong.oracle.Oracle;
import kong.oracle.core.OracleOptions;
import org.junit.jupiter.api.Test;

class CoverabilityTest {
  private static ConcurrencyRelation solve(Net net) {
    ConcurrencyRelation found = ConcurrencyRelation.unknown(net.placeCount());
    OracleOptions alone = OracleOptions.standard().withEngines("coverability");
    Oracle.concurrent(net, found, Bits.full(found.size()), alone, Budget.unlimited());
    return found;
  }

  @Test
  void equalsBackwardSearchOnUnboundedNetsToo() {
    RandomNets.any(6, 300)
        .forEach(
            net -> {
              ConcurrencyRelation found = solve(net);
              for (int p = 0; p < net.placeCount(); p++) {
                for (int q = 0; q <= p; q++) {
                  assertThat(p == q ? found.twice().get(p) : found.get(p, q))
                      .as("%d and %d in %s", p, q, net)
                      .isEqualTo(Coverable.test(net, Arcs.of(p, q)) ? Truth.YES : Truth.NO);
                }
              }
            });
  }

  @Test
  void thousandsOfTokensAreNotCountedOneByOne() {
    ConcurrencyRelation found =
        solve(
            Nets.parse(
                "pl p (8000); pl lock (1); tr a p -> q; tr b q -> r; tr c r lock -> in;"
                    + "tr d in -> s lock; tr e s -> p"));
    assertThat(found.open()).isZero();
    assertThat(found.get(1, 4)).isEqualTo(Truth.NO);
    assertThat(found.twice()).hasToString("101101");
  }

  @Test
  void exactCountsStillMatter() {
    ConcurrencyRelation found =
        solve(Nets.parse("pl p (8000); tr a p*5000 -> q; tr b p*3001 -> r"));
    assertThat(found).hasToString("1\n11\n101\n");
    assertThat(found.twice()).hasToString("101");
  }
}
