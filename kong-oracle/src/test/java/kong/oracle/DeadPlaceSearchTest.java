package kong.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Net;
import kong.model.relation.Diagonal;
import kong.model.relation.Truth;
import kong.model.testing.Coverable;
import kong.model.testing.RandomNets;
import kong.oracle.core.OracleOptions;
import org.junit.jupiter.api.Test;

class DeadPlaceSearchTest {
  @Test
  void decidesEveryPlaceWithoutAMatrix() {
    for (Net net : RandomNets.any(1, 30).toList()) {
      Diagonal found = Diagonal.unknown(net.placeCount());
      new DeadPlaceSearch(net, found, OracleOptions.standard()).race(Budget.unlimited());
      for (int p = 0; p < net.placeCount(); p++) {
        assertThat(found.live().get(p))
            .as("%s", net)
            .isEqualTo(Coverable.test(net, Arcs.of(p)) ? Truth.YES : Truth.NO);
      }
    }
  }
}
