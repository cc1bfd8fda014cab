package kong.oracle.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.Net;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
import kong.model.testing.BruteForce;
import kong.model.testing.Nets;
import kong.model.testing.RandomNets;
import kong.oracle.core.OracleOptions;
import org.junit.jupiter.api.Test;

class SearchTest {
  private static Finding find(Net net, Target target) {
    return Search.find(net, target, OracleOptions.standard(), Budget.unlimited());
  }

  private static BooleanSupplier steps(int count) {
    int[] left = {count};
    return () -> left[0]-- > 0;
  }

  @Test
  void coversExactlyTheConcurrentPairs() {
    for (Net net : RandomNets.bounded(1, 150).toList()) {
      ConcurrencyRelation truth = BruteForce.relation(net);
      for (int p = 0; p < net.placeCount(); p++) {
        for (int q = 0; q <= p; q++) {
          Finding finding = find(net, Target.marked(net, p, q));
          assertThat(finding.truth()).as("%s", net).isEqualTo(truth.get(p, q));
        }
      }
    }
  }

  @Test
  void reachesExactlyTheReachableMarkings() {
    SplittableRandom random = new SplittableRandom(2);
    for (Net net : RandomNets.bounded(2, 300).toList()) {
      Set<Marking> all = BruteForce.markings(net);
      List<Marking> list = List.copyOf(all);
      for (int i = 0; i < 8; i++) {
        long[] tokens = list.get(random.nextInt(list.size())).toArray();
        tokens[random.nextInt(tokens.length)] ^= i % 2;
        Marking marking = Marking.of(tokens);
        assertThat(find(net, Target.exactly(marking)).truth())
            .as("%s in %s", marking, net)
            .isEqualTo(all.contains(marking) ? Truth.YES : Truth.NO);
      }
    }
  }

  @Test
  void directedSearchesFindTheFarthestMarking() {
    int byAgenda = 0;
    for (Net net : RandomNets.bounded(3, 200).toList()) {
      List<Marking> all = List.copyOf(BruteForce.markings(net));
      Marking last = all.get(all.size() - 1);
      Search search = new Search(net, Target.exactly(last));
      int[] sequence = search.forward(0, steps(100_000)).allAtOnce().orElseThrow();
      assertThat(Sequences.replay(net, sequence)).as("%s", net).isEqualTo(last);
      for (int[] found : search.forward(0, steps(5_000)).oneByOne().stream().toList()) {
        assertThat(Sequences.replay(net, found)).as("%s", net).isEqualTo(last);
        byAgenda++;
      }
    }
    assertThat(byAgenda).isGreaterThan(180);
  }

  @Test
  void annealingAndBacktrackingFindTheFarthestMarking() {
    int byBacktracking = 0;
    for (Net net : RandomNets.bounded(5, 100).toList()) {
      List<Marking> all = List.copyOf(BruteForce.markings(net));
      Marking last = all.get(all.size() - 1);
      Search search = new Search(net, Target.exactly(last));
      int[] sequence = search.annealer(0).run(steps(100_000)).orElseThrow();
      assertThat(Sequences.replay(net, sequence)).as("%s", net).isEqualTo(last);
      for (int[] found : search.forward(0, steps(5_000)).withBacktracking().stream().toList()) {
        assertThat(Sequences.replay(net, found)).as("%s", net).isEqualTo(last);
        byBacktracking++;
      }
    }
    assertThat(byBacktracking).isGreaterThan(90);
  }

  @Test
  void fillsALongBufferFromItsFarEnd() {
    StringBuilder text = new StringBuilder("tr in e0 -> f0; tr out f59 -> e59;");
    for (int i = 0; i < 60; i++) {
      text.append("pl e%d (1);".formatted(i));
      text.append(i == 0 ? "" : "tr t%d f%d e%d -> e%d f%d;".formatted(i, i - 1, i, i - 1, i));
    }
    Net net = Nets.parse(text.toString());
    long[] tokens = new long[net.placeCount()];
    for (int i = 0; i < 60; i++) {
      tokens[net.indexOfPlace((i % 3 == 0 ? "e" : "f") + i)] = 1;
    }
    assertThat(find(net, Target.exactly(Marking.of(tokens))).truth()).isEqualTo(Truth.YES);
  }

  @Test
  void worksOnAnUnboundedNet() {
    Net net = Nets.parse("pl a; tr src -> a; tr t a*3 -> b");
    assertThat(find(net, Target.exactly(Marking.of(700, 400))).truth()).isEqualTo(Truth.YES);
    assertThat(Search.witness(net, 0, 1, Budget.unlimited()).orElseThrow()).hasSize(5);
  }

  @Test
  void trimmingKeepsOnlyTheCauses() {
    Net net = Nets.parse("pl a (1); pl x (1); tr t a -> b; tr u x -> y; tr v b -> a; tr w b -> c");
    long[] least = new long[net.placeCount()];
    least[net.indexOfPlace("c")] = 1;
    assertThat(Sequences.trim(net, new int[] {1, 0, 3}, Marking.of(least))).containsExactly(0, 3);
    assertThatThrownBy(() -> Sequences.replay(net, new int[] {3})).hasMessageContaining("w");
  }
}
