package kong.oracle.mdd;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import kong.model.Net;
import kong.model.testing.Nets;
import kong.oracle.mdd.order.Hypergraph;
import kong.oracle.mdd.order.InheritedOrder;
import org.junit.jupiter.api.Test;

class InheritedOrderTest {
  @Test
  void aVariableWithoutALevelGoesBesideItsNeighbourOrElseToTheTop() {
    Net net = Nets.parse("pl lone; pl a; pl b; pl c; pl high; pl low; pl new; tr t low -> new");
    Encoding variables = new Encoding(net, new int[][] {{0}, {1, 2, 3}, {4}, {5}, {6}});
    double[] levels = {NaN, 0, 5, 9, 7, 2, NaN};
    assertThat(InheritedOrder.of(Hypergraph.of(variables, new int[] {0}), levels))
        .containsExactly(3, 4, 1, 2, 0);
  }
}
