package kong.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.Net;
import kong.model.NetBuilder;
import kong.model.Reduction;
import kong.model.relation.Truth;
import kong.model.testing.BruteForce;
import kong.model.testing.RandomNets;
import kong.reduce.Reducer;
import kong.tfg.ConditionResult;
import kong.tfg.ReductionCheck;
import org.junit.jupiter.api.Test;

class ReductionCheckTest {
  private static Truth holds(Reduction reduction) {
    return ConditionResult.conjunction(ReductionCheck.run(reduction, Budget.unlimited()));
  }

  @Test
  void verifiesTheReducersOutput() {
    RandomNets.bounded(1, 500)
        .forEach(
            net ->
                assertThat(holds(Reducer.standard().reduce(net)))
                    .as("%s", net)
                    .isEqualTo(Truth.YES));
  }

  @Test
  void refutesExactlyTheChangesThatAlterTheResidualMarkings() {
    Set<Truth> seen = new HashSet<>();
    for (Net net : RandomNets.bounded(2, 600).toList()) {
      Reduction right = Reducer.standard().reduce(net);
      if (right.residual().transitionCount() > 0) {
        Net changed = redirectFirstTransition(right.residual());
        Optional<Set<Marking>> markings = BruteForce.markings(changed, 500);
        boolean same = markings.equals(Optional.of(BruteForce.markings(right.residual())));
        Truth verdict = holds(new Reduction(net, changed, right.equations(), right.steps()));
        assertThat(verdict).as("%s", net).isEqualTo(same ? Truth.YES : Truth.NO);
        seen.add(verdict);
      }
    }
    assertThat(seen).hasSize(2);
  }

  private static Net redirectFirstTransition(Net net) {
    NetBuilder builder = new NetBuilder("changed");
    for (int p = 0; p < net.placeCount(); p++) {
      builder.place(net.place(p), net.initial().tokens(p));
    }
    for (int t = 0; t < net.transitionCount(); t++) {
      builder.transition(net.transition(t), net.pre(t), t == 0 ? Arcs.of(0) : net.post(t));
    }
    return builder.build();
  }
}
