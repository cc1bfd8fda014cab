package kong.oracle.coverability;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import kong.model.Budget;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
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
                      .isEqualTo(coverable(net, p, q) ? Truth.YES : Truth.NO);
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

  /** Collects the least markings from which a token in p and one more in q can be covered. */
  private static boolean coverable(Net net, int p, int q) {
    long[] goal = new long[net.placeCount()];
    goal[p]++;
    goal[q]++;
    List<long[]> least = new ArrayList<>(List.of(goal));
    for (int i = 0; i < least.size(); i++) {
      long[] after = least.get(i);
      if (below(after, net.initial().toArray())) {
        return true;
      }
      for (int t = 0; t < net.transitionCount(); t++) {
        int fired = t;
        long[] before = new long[after.length];
        Arrays.setAll(
            before,
            r -> net.pre(fired).weightOf(r) + Math.max(0, after[r] - net.post(fired).weightOf(r)));
        if (least.stream().noneMatch(known -> below(known, before))) {
          least.add(before);
        }
      }
    }
    return false;
  }

  private static boolean below(long[] low, long[] high) {
    return IntStream.range(0, low.length).allMatch(r -> low[r] <= high[r]);
  }
}
