package kong.sets;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.relation.Truth;
import kong.model.testing.BruteForce;
import kong.model.testing.Nets;
import kong.model.testing.RandomNets;
import kong.oracle.core.OracleOptions;
import kong.pipeline.Analysis.Ending;
import kong.pipeline.PipelineOptions;
import kong.pipeline.ReducedNet;
import kong.questions.Why;
import org.junit.jupiter.api.Test;

class MaximalSetsTest {
  private static final Budget FOREVER = Budget.unlimited();
  private static final PipelineOptions STANDARD = PipelineOptions.standard();

  private static SetFamily solve(Net net, PipelineOptions options, int... containing) {
    long[] wanted = Bits.empty(net.placeCount());
    Arrays.stream(containing).forEach(p -> Bits.set(wanted, p));
    MaximalSets.Outcome outcome =
        MaximalSets.of(ReducedNet.of(net, options, FOREVER), wanted, options, FOREVER);
    assertThat(outcome.ending()).as("%s", net).isEqualTo(Ending.COMPLETE);
    return outcome.sets();
  }

  private static List<Integer> boxed(int[] places) {
    return Arrays.stream(places).boxed().toList();
  }

  private static List<List<Integer>> listed(SetFamily family) {
    List<List<Integer>> sets = family.stream().map(MaximalSetsTest::boxed).toList();
    assertThat(family.count()).isEqualTo(sets.size());
    return sets;
  }

  private static List<List<Integer>> byDefinition(Net net) {
    List<List<Integer>> all =
        BruteForce.markings(net).stream()
            .map(m -> boxed(Bits.toArray(m.support())))
            .distinct()
            .toList();
    return all.stream()
        .filter(set -> all.stream().noneMatch(o -> o.size() > set.size() && o.containsAll(set)))
        .toList();
  }

  private static void check(Net net, PipelineOptions options) {
    List<List<Integer>> truth = byDefinition(net);
    assertThat(listed(solve(net, options)))
        .as("%s", net)
        .containsExactlyInAnyOrderElementsOf(truth);
    int[] some =
        IntStream.of(net.placeCount() / 2, net.placeCount() - 1).filter(p -> p > 0).toArray();
    assertThat(listed(solve(net, options, some)))
        .as("%s", net)
        .containsExactlyInAnyOrderElementsOf(
            truth.stream().filter(set -> set.containsAll(boxed(some))).toList());
  }

  private static List<String> named(String text) {
    Net net = Nets.parse(text);
    return solve(net, STANDARD).stream()
        .map(
            set ->
                Arrays.stream(set).mapToObj(net::placeId).sorted().collect(Collectors.joining(" ")))
        .toList();
  }

  @Test
  void theSetsAreThoseOfTheDefinition() {
    Stream.of(RandomNets.safe(1, 150), RandomNets.bounded(2, 150), RandomNets.unitSafe(3, 40))
        .flatMap(nets -> nets)
        .forEach(net -> check(net, STANDARD));
  }

  @Test
  void aDecisionDiagramGivesTheSameSets() {
    PipelineOptions options =
        STANDARD.withOracle(OracleOptions.standard().withEngines("saturation"));
    RandomNets.bounded(4, 30).forEach(net -> check(net, options.withReduce(false)));
  }

  @Test
  void aCliqueNeedNotBeASet() {
    assertThat(named("pl s (1); tr x s -> a b; tr y s -> b c; tr z s -> a c"))
        .containsExactlyInAnyOrder("s", "a b", "b c", "a c");
  }

  @Test
  void aMarkingOfTheStartUpHidesLaterOnes() {
    assertThat(named("pl s (1); pl a (1); tr go s -> ; tr x a -> b; tr y b -> a"))
        .containsExactlyInAnyOrder("a s", "b s");
    assertThat(named("pl s (1); pl a (1); tr go s a -> b; tr x a -> b; tr y b -> a"))
        .containsExactlyInAnyOrder("a s", "b s");
    assertThat(named("pl s (1); tr go s -> a c; tr on a c -> b; tr x b -> a; tr y b -> d"))
        .containsExactlyInAnyOrder("s", "a c", "b", "d");
  }

  @Test
  void netsWithManyTokensOrNoBoundHaveSetsToo() {
    assertThat(named("pl a (1); tr grow a -> a p; tr on a -> b; tr use b p -> b q"))
        .containsExactlyInAnyOrder("a p", "b p q");
    assertThat(named("pl a (2); tr x a -> b; tr y b -> c"))
        .containsExactlyInAnyOrder("a b", "a c", "b c");
  }

  @Test
  void manySetsAreCountedAndStreamedWithoutBeingListed() {
    String rings =
        IntStream.range(0, 100)
            .mapToObj(
                i -> "pl a%1$d (1); tr x%1$d a%1$d -> b%1$d; tr y%1$d b%1$d -> a%1$d".formatted(i))
            .collect(Collectors.joining("; "));
    SetFamily family = solve(Nets.parse(rings), STANDARD);
    assertThat(family.count()).isEqualTo(BigInteger.TWO.pow(100));
    assertThat(family.stream().limit(50).map(MaximalSetsTest::boxed))
        .doesNotHaveDuplicates()
        .hasSize(50)
        .allMatch(set -> set.size() == 100);
  }

  @Test
  void aLongChainIsSolvedOnAStackOfItsOwn() {
    String chain =
        IntStream.range(0, 300)
            .mapToObj(i -> "tr t%d p%d -> p%d".formatted(i, i, i + 1))
            .collect(Collectors.joining("; ", "pl p0 (1); ", "; tr end p300 ->"));
    assertThat(solve(Nets.parse(chain), STANDARD.withReduce(false)).count()).isEqualTo(301);
  }

  @Test
  void aStoppedRunHasOnlyMaximalSets() {
    int found = 0;
    for (Net net : RandomNets.bounded(5, 20).toList()) {
      long[] none = Bits.empty(net.placeCount());
      SetCircuit circuit = new SetCircuit(net.placeCount());
      int some = SampledSets.of(circuit, net, 0, FOREVER);
      List<List<Integer>> sets = listed(new SetFamily(circuit, some, none));
      assertThat(sets).as("%s", net).doesNotHaveDuplicates().isSubsetOf(byDefinition(net));
      found += sets.size();
      ReducedNet reduced = ReducedNet.of(net, STANDARD, FOREVER);
      assertThat(listed(MaximalSets.of(reduced, none, STANDARD, Budget.of(Duration.ZERO)).sets()))
          .isSubsetOf(byDefinition(net));
    }
    assertThat(found).isPositive();
  }

  @Test
  void whyTakesAnyNumberOfPlaces() {
    for (Net net : RandomNets.bounded(6, 40).filter(net -> net.placeCount() > 2).toList()) {
      List<List<Integer>> sets = byDefinition(net);
      ReducedNet reduced = ReducedNet.of(net, STANDARD, FOREVER);
      for (int p = 2; p < net.placeCount(); p++) {
        int[] places = {p - 2, p - 1, p};
        boolean together = sets.stream().anyMatch(set -> set.containsAll(boxed(places)));
        assertThat(Why.of(reduced, Arcs.of(places), OracleOptions.standard(), FOREVER).truth())
            .as("%s %s", net, p)
            .isEqualTo(together ? Truth.YES : Truth.NO);
      }
    }
  }
}
