package kong.reduce;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import kong.model.Budget;
import kong.model.Net;
import kong.model.Reduction;
import kong.model.Step;
import kong.model.testing.BruteForce;
import kong.model.testing.RandomNets;
import kong.reduce.net.Place;
import kong.reduce.net.Work;
import kong.reduce.net.WorkNet;
import kong.reduce.search.LinearSums;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RulesTest {
  private static final int COUNT = Integer.getInteger("kong.nets", 1600);
  private static final List<Net> NETS =
      Stream.concat(RandomNets.bounded(1, COUNT), RandomNets.unitSafe(2, COUNT / 4)).toList();

  static Iterable<RuleCatalog.Entry> rules() {
    return RuleCatalog.all();
  }

  private static Reducer only(RuleCatalog.Entry rule) {
    return Reducer.standard().withRules(List.of(rule.name())).recordingSteps(true);
  }

  @ParameterizedTest
  @MethodSource("rules")
  void eachRuleAloneIsAnEquivalence(RuleCatalog.Entry rule) {
    int applied = 0;
    for (Net net : NETS) {
      boolean safe = rule.name().equals("safe-net") && BruteForce.isSafe(net);
      Reduction reduction = only(rule).knownSafe(safe).reduce(net);
      if (reduction.steps().notEmpty()) {
        applied++;
        Equivalence.check(reduction);
      }
    }
    assertThat(applied).as("nets that the rule changed").isGreaterThan(5);
  }

  @ParameterizedTest
  @MethodSource("rules")
  void eachRuleReducesItsExampleAndSaysWhy(RuleCatalog.Entry rule) {
    Reduction reduction = only(rule).reduce(rule.example());
    Equivalence.check(reduction);
    assertThat(RuleCatalog.justify(reduction.steps().get(0), id -> "<" + id, id -> "<" + id))
        .contains("<")
        .endsWith(".");
  }

  @Test
  void allRulesTogetherAreAnEquivalence() {
    for (Net net : NETS) {
      Equivalence.check(Reducer.standard().reduce(net));
      if (BruteForce.isSafe(net)) {
        Equivalence.check(Reducer.standard().knownSafe(true).reduce(net));
      }
    }
  }

  @Test
  void theLinearProgramFindsOnlyTrueSums() {
    int found = 0;
    for (Net net : NETS.subList(0, 60)) {
      WorkNet work = new WorkNet(net, false);
      Work allowance = new Work(1_000_000, Budget.unlimited());
      LinearSums sums = new LinearSums(work, allowance);
      for (Place place : work.places()) {
        List<Place> terms = sums.find(place, allowance);
        if (terms != null && !terms.isEmpty()) {
          found++;
          assertThat(
                  BruteForce.markings(net).stream()
                      .map(
                          m ->
                              m.tokens(place.index)
                                  - terms.stream().mapToLong(q -> m.tokens(q.index)).sum())
                      .distinct())
              .as("%s in %s", place.id(), net)
              .hasSize(1)
              .allMatch(surplus -> surplus >= 0);
        }
      }
    }
    assertThat(found).isGreaterThan(5);
  }

  @Test
  void replayingTheStepsGivesTheResidualNet() {
    for (Net net : Stream.concat(NETS.stream().limit(500), RandomNets.any(3, 500)).toList()) {
      Reduction reduction = Reducer.standard().recordingSteps(true).reduce(net);
      Net current = net;
      for (Step step : reduction.steps()) {
        assertThat(RuleCatalog.justify(step, id -> id, id -> id)).doesNotContain("  ", " .");
        current = StepReplay.apply(current, step);
      }
      assertThat(current).hasToString(reduction.residual().toString());
      assertThat(StepReplay.after(reduction, reduction.steps().size()))
          .hasToString(current.toString());
    }
  }
}
