package kong.reduce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import java.util.List;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Equation;
import kong.model.Net;
import kong.model.NetBuilder;
import kong.model.Reduction;
import kong.model.Units;
import kong.model.testing.BruteForce;
import kong.model.testing.Nets;
import kong.reduce.net.Work;
import kong.reduce.net.WorkNet;
import kong.reduce.search.SumSearch;
import org.junit.jupiter.api.Test;

class ReducerTest {
  private static Reduction reduce(String net, String... rules) {
    return Reducer.standard().withRules(List.of(rules)).reduce(Nets.parse(net));
  }

  @Test
  void freshNamesAvoidTheUsers() {
    Reduction reduction = reduce("pl a1 (1); tr aa7 a1 -> a2; tr u a2 -> 1", "chain");
    assertThat(reduction.equations().collect(Equation::left)).containsExactly("aaa1", "aaa2");
  }

  @Test
  void agglomerationKeepsAWeightOfTwo() {
    assertThat(reduce("pl p (1); tr t p -> q; tr u q -> p; tr v p q -> z", "loop").residual())
        .hasToString("pl a1 (1); pl z; tr v a1*2 -> z; ");
  }

  @Test
  void aReadOfAShortcutMovesToItsTerms() {
    Reduction reduction =
        reduce(
            "pl s (1); pl x (1); tr t s -> p q; tr u q -> r; tr v p r -> s; tr w p x -> p y",
            "shortcut");
    assertThat(reduction.residual().toString()).contains("x q -> q y", "x r -> r y");
    Equivalence.check(reduction);
  }

  @Test
  void aFalseDeclarationStaysRefutable() {
    Net net = Nets.parse("pl s (1); tr f s -> p q; tr x p -> o; tr y q -> o; tr z o*2 -> e");
    String[] units = {"u0", "u1", "u2", "u3"};
    Net declared =
        net.withUnits(new Units(units, new int[] {-1, 0, 0, 0}, new int[] {0, 1, 2, 3, 0}, true));
    assertThat(BruteForce.isSafe(Reducer.standard().reduce(declared).residual())).isFalse();
  }

  @Test
  void aSpentBudgetLeavesTheNetAsItIs() {
    Net net = Nets.parse("pl p (1); tr t p -> q");
    assertThat(Reducer.standard().within(Budget.of(Duration.ZERO)).reduce(net).residual())
        .hasToString(net.toString());
  }

  @Test
  void sumsThatWouldOverflowAreNotMade() {
    String net = "pl p (%d); pl q (1); tr t p -> q; tr u q -> p".formatted(Long.MAX_VALUE);
    assertThat(reduce(net, "loop").equations()).isEmpty();
  }

  @Test
  void anUnknownRuleIsNamedWithTheKnownOnes() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Reducer.standard().withRules(List.of("chains")))
        .withMessageContainingAll("'chains'", "chain, ");
  }

  @Test
  void aSearchAmongHubsKeepsToItsLimit() {
    NetBuilder net = new NetBuilder("hubs");
    Arcs hubs = Arcs.of(net.place("hub", 1), net.place("other", 1));
    for (int i = 0; i < 2000; i++) {
      net.transition("t" + i, hubs, Arcs.of(net.place("p" + i, 0)));
    }
    WorkNet work = new WorkNet(net.build());
    Work allowance = new Work(20_000, Budget.unlimited());
    SumSearch search = new SumSearch(work, true);
    assertThat(search.find(work.places().get(0), 5000, allowance)).isNull();
    assertThat(search.wasCutShort()).isTrue();
    assertThat(allowance.isSpent()).isFalse();
  }

  @Test
  void aWideForkOfLongBranchesGoesEntirely() {
    NetBuilder net = new NetBuilder("wide");
    int start = net.place("start", 1);
    int[] first = new int[10_000];
    int[] last = new int[first.length];
    for (int b = 0; b < first.length; b++) {
      first[b] = net.place("first" + b, 0);
      last[b] = net.place("last" + b, 0);
      net.transition("step" + b, Arcs.of(first[b]), Arcs.of(last[b]));
    }
    net.transition("fork", Arcs.of(start), Arcs.of(first));
    net.transition("join", Arcs.of(last), Arcs.of(start));
    assertThat(Reducer.standard().reduce(net.build()).residual().placeCount()).isZero();
  }

  @Test
  void transitionsThatAMergeMakesTwinsAreFound() {
    String net =
        "pl p (1); tr a p -> x; tr b q -> y; tr pq p -> q; tr qp q -> p; tr xy x -> y; tr yx y -> x";
    assertThat(reduce(net, "loop", "twin-transition").residual().transitionCount()).isOne();
  }

  @Test
  void aPullBackIsRepeatedForAnyNumberOfTokens() {
    String net = "pl q (1000000); pl s (1); tr t p -> q; tr u q s -> r; tr v r -> p s";
    assertThat(reduce(net, "pull-back").equations()).hasSize(1);
  }

  @Test
  void aJointLoopMayNeedTheNeighboursOfItsNeighbours() {
    // No transition touches all three machines, and b comes back only with the help of c.
    String net =
        "pl a0 (1); pl b0 (1); pl c0 (1); tr ab a0 b0 -> a1 b1; tr a a1 -> a0;"
            + " tr bc b1 c0 -> b2 c1; tr cb b2 c1 -> b0 c0";
    Reduction reduction = reduce(net, "joint-loop");
    assertThat(reduction.equations().getFirst().terms()).containsExactlyInAnyOrder("a0", "a1");
    Equivalence.check(reduction);
  }

  @Test
  void manyLongSumsAreAllFound() {
    // Each of 40 processors may use the memory of any other, over one bus.
    StringBuilder net = new StringBuilder("pl bus (1)");
    for (int i = 0; i < 40; i++) {
      net.append("; pl p%1$d (1); pl m%1$d (1)".formatted(i));
      for (int j = 0; j < 40; j++) {
        String use =
            "; tr b%1$d_%2$d p%1$d m%2$d bus -> x%1$d_%2$d; tr e%1$d_%2$d x%1$d_%2$d -> p%1$d m%2$d bus";
        net.append(i == j ? "" : use.formatted(i, j));
      }
    }
    Net large = Nets.parse(net.toString());
    assertThat(Reducer.standard().reduce(large).residual().placeCount()).isZero();
  }
}
