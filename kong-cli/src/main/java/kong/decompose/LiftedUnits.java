package kong.decompose;

import java.util.Arrays;
import kong.tfg.TokenFlowGraph;

/**
 * Carries a partition of the residual net down the Token Flow Graph. In a safe net the parts of an
 * agglomeration share one token, so they stay in the unit of their sum. A redundant node holds a
 * copy of a token, so it starts a unit, as does a constant.
 */
final class LiftedUnits {
  private LiftedUnits() {}

  /** The result is only a hint: the net may not be safe, and a start-up adds markings. */
  static Partition of(TokenFlowGraph graph, Partition residual) {
    int[] unitOf = new int[graph.size()];
    Arrays.fill(unitOf, -1);
    int count = 0;
    for (int[] unit : residual.units()) {
      for (int p : unit) {
        unitOf[graph.root(p)] = count;
      }
      count++;
    }
    for (int v : graph.order()) {
      if (unitOf[v] < 0) {
        unitOf[v] = count++;
      }
      for (int part : graph.agglomerationChildren(v)) {
        unitOf[part] = unitOf[v];
      }
    }
    return Partition.of(Arrays.copyOf(unitOf, graph.placeCount()), count);
  }
}
