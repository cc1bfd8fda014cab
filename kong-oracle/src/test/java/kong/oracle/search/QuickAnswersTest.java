package kong.oracle.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import kong.model.Budget;
import kong.model.Net;
import kong.model.relation.ConcurrencyRelation;
import kong.model.testing.BruteForce;
import kong.model.testing.Nets;
import kong.model.testing.RandomNets;
import org.junit.jupiter.api.Test;

class QuickAnswersTest {
  @Test
  void anEnumerationGivesTheWholeRelationOrNothing() {
    for (Net net : RandomNets.bounded(1, 200).toList()) {
      ConcurrencyRelation found = Enumeration.solve(net, Long.MAX_VALUE).orElseThrow();
      assertThat(found.open()).isZero();
      assertThat(BruteForce.agrees(found, BruteForce.relation(net))).as("%s", net).isTrue();
    }
    assertThat(Enumeration.solve(Nets.parse("pl a; pl dead; tr t -> a"), 1000)).isEmpty();
    ConcurrencyRelation full = Enumeration.solve(Nets.parse("pl a; tr t -> a"), 1000).orElseThrow();
    assertThat(full.open()).isZero();
    assertThat(full.twice().sure()).containsExactly(1L);
  }

  @Test
  void theProbeRefutesNoTrueDeclaration() {
    for (Net net : RandomNets.unitSafe(2, 200).toList()) {
      assertThat(net.declaredSafe()).isTrue();
      assertThat(DeclarationProbe.refute(net, 0)).as("%s", net).isEmpty();
    }
  }

  @Test
  void aSecondTokenComesWithTheSequenceThatPutsIt() {
    int found = 0;
    for (Net net : RandomNets.bounded(3, 200).toList()) {
      Optional<RandomRuns.SecondToken> run = RandomRuns.findSecondToken(net, 0, Budget.unlimited());
      if (run.isPresent()) {
        long tokens = Sequences.replay(net, run.get().sequence()).tokens(run.get().place());
        assertThat(tokens).as("%s", net).isGreaterThan(1);
        found++;
      }
    }
    assertThat(found).isGreaterThan(20);
  }
}
