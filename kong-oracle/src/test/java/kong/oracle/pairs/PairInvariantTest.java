package kong.oracle.pairs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.Stream;
import kong.model.Marking;
import kong.model.Net;
import kong.model.bits.BitMatrix;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Verdicts;
import kong.model.testing.BruteForce;
import kong.model.testing.Nets;
import kong.model.testing.RandomNets;
import kong.oracle.core.SafeNetView;
import org.junit.jupiter.api.Test;

class PairInvariantTest {
  private static ConcurrencyRelation close(Net net, ConcurrencyRelation known, Traps traps) {
    PairInvariant invariant = new PairInvariant(new SafeNetView(net), known, traps);
    assertThat(invariant.close(() -> true)).isTrue();
    int n = net.placeCount();
    return new ConcurrencyRelation(
        BitMatrix.empty(n),
        invariant.pairs(),
        new Verdicts(n, known.twice().sure(), invariant.twice()));
  }

  @Test
  void refutesNothingReachableWithOrWithoutTraps() {
    Stream.concat(RandomNets.bounded(1, 3000), RandomNets.unitSafe(2, 1500))
        .forEach(
            net -> {
              ConcurrencyRelation truth = BruteForce.relation(net);
              ConcurrencyRelation plain =
                  close(net, ConcurrencyRelation.unknown(net.placeCount()), null);
              Traps traps = new Traps(new SafeNetView(net), plain.possible(), () -> true);
              assertThat(BruteForce.agrees(plain, truth)).as("%s", net).isTrue();
              assertThat(BruteForce.agrees(close(net, plain, traps), truth)).as("%s", net).isTrue();
              for (Marking marking : BruteForce.markings(net)) {
                assertThat(traps.sets())
                    .allMatch(set -> Arrays.stream(set).anyMatch(p -> marking.tokens(p) > 0));
              }
            });
  }

  @Test
  void provesMutualExclusionAndSafety() {
    Net net =
        Nets.parse(
            "pl a (1); pl b (1); pl m (1); tr t a m -> x; tr u x -> a m; tr v b m -> y; tr w y -> b m");
    ConcurrencyRelation found = close(net, ConcurrencyRelation.unknown(net.placeCount()), null);
    assertThat(found.possible()).isEqualTo(BruteForce.relation(net).possible());
    assertThat(found.twice()).hasToString("00000");
  }

  @Test
  void isExactOnAWideForkWhoseRowsAreMirroredInBulk() {
    StringBuilder text = new StringBuilder("pl s (1);");
    StringBuilder fork = new StringBuilder("tr fork s ->");
    int branches = 700;
    for (int i = 0; i < branches; i++) {
      text.append("tr t%d a%d -> b%d;".formatted(i, i, i));
      fork.append(" a").append(i);
    }
    Net net = Nets.parse(text.append(fork).toString());
    ConcurrencyRelation found = close(net, ConcurrencyRelation.unknown(net.placeCount()), null);
    assertThat(found.possible().countPairs()).isEqualTo(found.cells() - 3L * branches);
  }
}
