package kong.reduce;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kong.model.Net;
import kong.model.Reduction;
import kong.model.Step;
import kong.model.Units;
import kong.model.testing.BruteForce;
import kong.model.testing.Nets;
import kong.model.testing.RandomNets;
import kong.reduce.rules.Rule;
import kong.reduce.rules.Rules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RulesTest {
  private static final int COUNT = Integer.getInteger("kong.nets", 1600);
  private static final List<Net> NETS =
      Stream.of(
              RandomNets.bounded(1, COUNT),
              RandomNets.unitSafe(2, COUNT / 4),
              withResources(COUNT / 8))
          .flatMap(nets -> nets)
          .toList();

  /** Nets this small seldom have so many markings without being unbounded. */
  private static final List<Net> UNBOUNDED =
      Stream.concat(RandomNets.any(6, COUNT), NETS.stream())
          .map(RulesTest::withCounter)
          .filter(net -> BruteForce.markings(net, 300).isEmpty())
          .toList();

  /** Tasks that borrow resources to change places, with a stray transition that may spoil that. */
  private static Stream<Net> withResources(int count) {
    Random random = new Random(7);
    List<String> places = List.of("p0", "p1", "r0", "r1", "h0", "h1", "h2");
    Supplier<String> any = () -> places.get(random.nextInt(places.size()));
    Supplier<Net> next =
        () -> {
          StringBuilder net =
              new StringBuilder("pl p0 (%d); pl r0 (2); pl r1 (1)".formatted(random.nextInt(1, 4)));
          for (int h = 0; h < 3; h++) {
            int r = random.nextInt(2);
            net.append("; tr take%d p%d r%d -> h%1$d".formatted(h, h % 2, r));
            net.append("; tr give%d h%1$d -> p%d r%d".formatted(h, random.nextInt(2), r));
          }
          return Nets.parse(net + "; tr stray %s -> %s".formatted(any.get(), any.get()));
        };
    return Stream.generate(next)
        .filter(net -> BruteForce.markings(net, 300).isPresent())
        .limit(count);
  }

  /** Adds a place that the first transition fills and none empties, and drops the units. */
  private static Net withCounter(Net net) {
    return Nets.parse(net.toString().replaceFirst("->", "-> counter"));
  }

  static Iterable<Rule> rules() {
    return Rules.all();
  }

  private static Reducer only(Rule rule) {
    return Reducer.standard().withRules(List.of(rule.name)).recordingSteps(true);
  }

  /**
   * Unless the net has a declaration, each place gets a unit of its own, which says only "safe".
   */
  private static Net declaredSafe(Net net) {
    int root = net.placeCount();
    String[] ids = IntStream.rangeClosed(0, root).mapToObj(u -> "u" + u).toArray(String[]::new);
    int[] parents = IntStream.rangeClosed(0, root).map(u -> u == root ? -1 : root).toArray();
    return net.declaredSafe()
        ? net
        : net.withUnits(new Units(ids, parents, IntStream.range(0, root).toArray(), true));
  }

  @ParameterizedTest
  @MethodSource("rules")
  void eachRuleAloneIsAnEquivalenceOnUnboundedNets(Rule rule) {
    List<Reduction> reductions =
        UNBOUNDED.stream()
            .map(only(rule)::reduce)
            .filter(reduction -> reduction.steps().notEmpty())
            .limit(40)
            .toList();
    reductions.forEach(Equivalence::checkFirstMarkings);
    // These nets declare nothing, so the rule for safe nets has nothing to do.
    assertThat(reductions).hasSizeGreaterThanOrEqualTo(rule.name.equals("safe-net") ? 0 : 5);
  }

  @Test
  void allRulesTogetherAreAnEquivalenceOnUnboundedNets() {
    UNBOUNDED.stream()
        .limit(300)
        .map(Reducer.standard()::reduce)
        .forEach(Equivalence::checkFirstMarkings);
  }

  @Test
  void aWordingStatesTheInitialMarkingAndLeavesOutWhatDoesNotApply() {
    Rule rule = Rules.named("duplicate-place");
    Step step = only(rule).reduce(Nets.parse("pl p (2); pl s (1); tr t s -> p q")).steps().get(0);
    assertThat(rule.explain(step, id -> "$" + id, id -> id))
        .isEqualTo(
            "$p starts with 2 tokens more than $q, and every transition changes both alike, so this stays true.");
  }

  @ParameterizedTest
  @MethodSource("rules")
  void eachRuleAloneIsAnEquivalence(Rule rule) {
    int applied = 0;
    for (Net net : NETS) {
      boolean safe = rule.name.equals("safe-net") && BruteForce.isSafe(net);
      Reduction reduction = only(rule).reduce(safe ? declaredSafe(net) : net);
      if (reduction.steps().notEmpty()) {
        applied++;
        Equivalence.check(reduction);
      }
    }
    assertThat(applied).as("nets that the rule changed").isGreaterThan(5);
  }

  @ParameterizedTest
  @MethodSource("rules")
  void eachRuleReducesItsExampleAndSaysWhy(Rule rule) {
    Reduction reduction = only(rule).reduce(rule.example());
    Equivalence.check(reduction);
    assertThat(rule.explain(reduction.steps().get(0), id -> "<" + id, id -> "<" + id))
        .contains("<")
        .endsWith(".");
  }

  @Test
  void allRulesTogetherAreAnEquivalence() {
    for (Net net : NETS) {
      Equivalence.check(Reducer.standard().reduce(net));
      if (BruteForce.isSafe(net)) {
        Equivalence.check(Reducer.standard().reduce(declaredSafe(net)));
      }
    }
  }

  @Test
  void replayingTheStepsGivesTheResidualNet() {
    for (Net net : Stream.concat(NETS.stream().limit(500), RandomNets.any(3, 500)).toList()) {
      Reduction reduction = Reducer.standard().recordingSteps(true).reduce(net);
      Net current = net;
      for (Step step : reduction.steps()) {
        assertThat(Rules.named(step.rule()).explain(step, id -> id, id -> id))
            .doesNotContain("  ", " .");
        current = StepReplay.apply(current, step);
      }
      assertThat(current).hasToString(reduction.residual().toString());
    }
  }
}
