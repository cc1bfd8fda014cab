package kong.questions;

import static org.assertj.core.api.Assertions.assertThat;

import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Net;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
import kong.model.relation.Verdicts;
import kong.model.testing.Coverable;
import kong.model.testing.Nets;
import kong.model.testing.RandomNets;
import kong.pipeline.Analysis;
import kong.pipeline.Pipeline;
import kong.pipeline.PipelineOptions;
import org.junit.jupiter.api.Test;

/** Holds whole analyses to backward coverability, on nets that need not be safe or bounded. */
class ManyTokensTest {
  private static Analysis<Verdicts> transitions(Net net) {
    return TransitionSolver.analyse(net, PipelineOptions.standard(), Budget.unlimited());
  }

  private static Truth truth(Net net, Arcs demand) {
    return Coverable.test(net, demand) ? Truth.YES : Truth.NO;
  }

  @Test
  void everyTransitionIsDecidedAndNoSafeNetIsCalledUnsafe() {
    for (Net net : RandomNets.any(1, 60).toList()) {
      Analysis<Verdicts> found = transitions(net);
      for (int t = 0; t < net.transitionCount(); t++) {
        assertThat(found.answer().get(t)).as("%s", net).isEqualTo(truth(net, net.pre(t)));
      }
      for (int p = 0; p < net.placeCount(); p++) {
        assertThat(found.twice().get(p))
            .as("%s", net)
            .isIn(Truth.UNKNOWN, truth(net, Arcs.of(p, p)));
      }
    }
  }

  @Test
  void everyCellIsDecided() {
    for (Net net : RandomNets.any(2, 30).toList()) {
      ConcurrencyRelation found =
          Pipeline.concurrent(net, PipelineOptions.standard(), Budget.unlimited()).answer();
      for (int p = 0; p < net.placeCount(); p++) {
        for (int q = 0; q < p; q++) {
          assertThat(found.get(p, q)).as("%s", net).isEqualTo(truth(net, Arcs.of(p, q)));
        }
      }
    }
  }

  @Test
  void oneTokenOfBillionsDecidesATransition() {
    Analysis<Verdicts> found =
        transitions(
            Nets.parse(
                "pl p (9000000000); tr a p*2 -> q*3; tr enough q*13500000000 -> r;"
                    + "tr more q*13500000001 -> s"));
    assertThat(found.answer()).hasToString("110");
    assertThat(found.safe()).isEqualTo(Truth.NO);
  }
}
