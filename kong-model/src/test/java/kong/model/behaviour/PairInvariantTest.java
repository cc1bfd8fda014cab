package kong.model.behaviour;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import kong.model.Marking;
import kong.model.Net;
import kong.model.bits.BitMatrix;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Verdicts;
import kong.model.testing.BruteForce;
import kong.model.testing.Nets;
import kong.model.testing.RandomNets;
import org.junit.jupiter.api.Test;

class PairInvariantTest {
  private static ConcurrencyRelation close(Net net, ConcurrencyRelation known) {
    PairInvariant invariant = new PairInvariant(net, known);
    assertThat(invariant.close(work -> true)).isTrue();
    int n = net.placeCount();
    return new ConcurrencyRelation(
        BitMatrix.empty(n),
        invariant.pairs(),
        new Verdicts(n, known.twice().sure(), invariant.twice()));
  }

  @Test
  void refutesNothingReachableWhateverIsKnown() {
    for (Net net :
        Stream.concat(RandomNets.bounded(1, 3000), RandomNets.unitSafe(2, 1500)).toList()) {
      ConcurrencyRelation truth = BruteForce.relation(net);
      ConcurrencyRelation plain = close(net, ConcurrencyRelation.unknown(net.placeCount()));
      ConcurrencyRelation zeros =
          new ConcurrencyRelation(plain.sure(), truth.possible(), truth.twice());
      assertThat(BruteForce.agrees(plain, truth)).as("%s", net).isTrue();
      assertThat(BruteForce.agrees(close(net, zeros), truth)).as("%s", net).isTrue();
    }
  }

  @Test
  void allowsEveryTransitionThatFires() {
    for (Net net : RandomNets.bounded(3, 2000).toList()) {
      PairInvariant invariant = new PairInvariant(net, BruteForce.isSafe(net));
      assertThat(invariant.close(work -> true)).isTrue();
      for (Marking marking : BruteForce.markings(net)) {
        for (int t = 0; t < net.transitionCount(); t++) {
          assertThat(!marking.covers(net.pre(t)) || invariant.mayFire(t)).as("%s", net).isTrue();
        }
      }
    }
  }

  @Test
  void provesMutualExclusionAndSafety() {
    Net net =
        Nets.parse(
            "pl a (1); pl b (1); pl m (1); tr t a m -> x; tr u x -> a m; tr v b m -> y; tr w y -> b m");
    ConcurrencyRelation found = close(net, ConcurrencyRelation.unknown(net.placeCount()));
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
    ConcurrencyRelation found = close(net, ConcurrencyRelation.unknown(net.placeCount()));
    assertThat(found.possible().countPairs()).isEqualTo(found.cells() - 3L * branches);
  }
}
