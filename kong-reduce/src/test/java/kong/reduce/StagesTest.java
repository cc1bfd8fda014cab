package kong.reduce;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import kong.model.Components;
import kong.model.Marking;
import kong.model.Net;
import kong.model.testing.BruteForce;
import kong.model.testing.Nets;
import kong.model.testing.RandomNets;
import org.junit.jupiter.api.Test;

class StagesTest {
  @Test
  void everyStageKeepsTheMarkings() {
    int startUps = 0;
    for (Net net : RandomNets.bounded(4, 2000).toList()) {
      Net current = net;
      for (Stage stage : Reducer.standard().forAnalysis().stages(net)) {
        assertThat(stage.before()).isSameAs(current);
        current = stage.after();
        if (stage instanceof StartUp start) {
          startUps++;
          check(start);
        } else {
          Equivalence.check(((Stage.Reduced) stage).reduction());
        }
      }
    }
    assertThat(startUps).isGreaterThan(100);
  }

  private static void check(StartUp start) {
    List<Marking> all = new ArrayList<>(BruteForce.markings(start.after()));
    Marking marking = start.before().initial();
    for (int i = 0; i < start.fired().length; i++) {
      assertThat(start.passed().get(i)).isEqualTo(marking);
      all.add(marking);
      marking = marking.fire(start.before(), start.fired()[i]);
    }
    assertThat(marking).isEqualTo(start.after().initial());
    assertThat(all)
        .as("%s", start.before())
        .doesNotHaveDuplicates()
        .hasSameSizeAs(BruteForce.markings(start.before()));
  }

  @Test
  void aTransitionThatMayFireAgainIsNoStartUp() {
    assertThat(StartUp.of(Nets.parse("pl a (1); tr t a -> b c; tr u b c -> a"))).isEmpty();
  }

  @Test
  void aStartUpCanFollowAReduction() {
    Net net =
        Nets.parse(
            "pl s (1); tr x s -> l; tr y s -> r; tr x2 l -> f; tr y2 r -> f; tr fork f -> p q;"
                + "tr p1 p -> p2; tr q1 q -> q2; tr meet p2 q -> p3 q2");
    assertThat(StartUp.of(net)).isEmpty();
    assertThat(Reducer.standard().stages(net).collect(stage -> stage instanceof StartUp))
        .containsExactly(false, true, false);
  }

  @Test
  void theMarkingsAreTheProductOfThoseOfTheComponents() {
    for (Net net : RandomNets.bounded(5, 500).toList()) {
      long product = 1;
      int places = 0;
      for (Components.Part part : Components.of(net)) {
        product *= BruteForce.markings(part.net()).size();
        places += part.places().length;
        assertThat(Components.of(part.net()).size()).isOne();
        assertThat(part.net().placeId(0)).isEqualTo(net.placeId(part.places()[0]));
      }
      assertThat(places).isEqualTo(net.placeCount());
      assertThat(product).as("%s", net).isEqualTo(BruteForce.markings(net).size());
    }
  }
}
