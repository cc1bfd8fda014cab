package kong.oracle.symmetry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import kong.model.Budget;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
import kong.model.testing.BruteForce;
import kong.model.testing.Nets;
import kong.model.testing.RandomNets;
import kong.oracle.Oracle;
import kong.oracle.core.OracleOptions;
import kong.oracle.core.SharedRelations;
import org.junit.jupiter.api.Test;

class SymmetryTest {
  @Test
  void everyAutomorphismFoundKeepsTheRelation() {
    AtomicInteger found = new AtomicInteger();
    RandomNets.bounded(1, 1000)
        .forEach(
            net -> {
              ConcurrencyRelation truth = BruteForce.relation(net);
              Automorphisms search = new Automorphisms(net, new SplittableRandom(1), () -> true);
              for (int p = 1; p < net.placeCount(); p++) {
                int[] image = search.mapping(p - 1, p);
                for (int a = 0; image != null && a < image.length; a++) {
                  found.incrementAndGet();
                  for (int b = 0; b <= a; b++) {
                    assertThat(truth.get(image[a], image[b]))
                        .as("%s", net)
                        .isEqualTo(truth.get(a, b));
                  }
                }
              }
            });
    assertThat(found).hasValueGreaterThan(500);
  }

  @Test
  void theOrbitsOfASafeNetDecideEveryCell() {
    Stream.concat(SymmetricNets.random(1, 60), Stream.of(SymmetricNets.ticketLock(4)))
        .forEach(
            net -> {
              ConcurrencyRelation found =
                  SharedRelations.solve(net, SymmetryEngine.ENGINE, 1_000_000);
              assertThat(BruteForce.agrees(found, BruteForce.relation(net))).as("%s", net).isTrue();
              assertThat(found.open() == 0 || !BruteForce.isSafe(net)).as("%s", net).isTrue();
            });
  }

  @Test
  void oneClientSpeaksForAll() {
    StringBuilder text = new StringBuilder("pl lock (1);");
    for (int i = 0; i < 3; i++) {
      text.append("pl a# (1); tr t# a# lock -> b#; tr u# b# -> a# lock;".replace("#", "" + i));
    }
    Net net = Nets.parse(text.toString());
    ConcurrencyRelation relation = ConcurrencyRelation.unknown(net.placeCount());
    relation.possible().clearPair(net.indexOfPlace("b0"), net.indexOfPlace("b1"));
    relation.sure().setPair(net.indexOfPlace("b0"), net.indexOfPlace("a1"));
    OracleOptions options = OracleOptions.standard().withEngines("symmetry");
    Oracle.concurrent(net, relation, Bits.empty(net.placeCount()), options, Budget.unlimited());
    assertThat(relation.get(net.indexOfPlace("b1"), net.indexOfPlace("b2"))).isEqualTo(Truth.NO);
    assertThat(relation.get(net.indexOfPlace("b2"), net.indexOfPlace("a0"))).isEqualTo(Truth.YES);
  }
}
