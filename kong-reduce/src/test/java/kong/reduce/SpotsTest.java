package kong.reduce;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import kong.model.Net;
import kong.model.Reduction;
import kong.model.Step;
import kong.model.testing.Nets;
import kong.model.testing.RandomNets;
import kong.reduce.rules.Rule;
import kong.reduce.rules.Rules;
import org.junit.jupiter.api.Test;

class SpotsTest {
  @Test
  void everySpotIsAnEquivalenceAndNoRuleIsMissed() {
    Stream<Net> examples = Rules.all().stream().map(Rule::example);
    for (Net net : Stream.concat(examples, RandomNets.bounded(7, 40)).toList()) {
      for (String rule : Rules.names()) {
        List<Step> spots = Spots.of(net, rule);
        Reducer alone = Reducer.standard().withRules(List.of(rule)).recordingSteps(true);
        assertThat(spots.isEmpty())
            .as("%s on %s", rule, net)
            .isEqualTo(alone.reduce(net).steps().isEmpty());
        for (Step spot : spots) {
          Net after = StepReplay.apply(net, spot);
          Equivalence.check(Reduction.of(net, after, spot.equations().castToList()));
        }
      }
    }
  }

  @Test
  void aRuleThatSweepsHasAllItsSpots() {
    Net net = Nets.parse("pl p (1); pl r (1); tr a p -> q; tr b q -> p; tr c r -> s; tr d s -> r");
    assertThat(Spots.of(net, "loop"))
        .extracting(spot -> spot.places().toSortedList().makeString(" "))
        .containsExactlyInAnyOrder("p q", "r s");
  }

  @Test
  void eitherOfTwoDuplicatesCanGo() {
    Net net = Nets.parse("pl s (1); tr a s -> p q; tr b p q -> s");
    assertThat(Spots.of(net, "duplicate-place"))
        .extracting(spot -> spot.equations().get(0).left())
        .containsExactlyInAnyOrder("p", "q");
  }
}
