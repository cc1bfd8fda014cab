package kong.oracle.coarse;

import java.util.SplittableRandom;
import kong.model.Net;
import kong.model.relation.ConcurrencyRelation;
import kong.oracle.mdd.DecisionDiagram;
import kong.oracle.runs.SeededRuns;

/**
 * A safe net reduced twice: to some of its places, among which it has the same concurrency
 * relation, and then by the ordinary rules to a residual net.
 */
public interface CoarseNet {
  /** Makes coarse nets. The oracle cannot, since it knows neither the reducer nor the graph. */
  @FunctionalInterface
  interface Maker {
    /** A coarse net that keeps the wanted places. The 0s of {@code known} must hold in the net. */
    CoarseNet of(Net net, long[] wanted, ConcurrencyRelation known);
  }

  /** The places that the first reduction has left, in rising order. */
  int[] kept();

  Net residual();

  /** The places of the finer net that a place of the residual net hands its token to. */
  int[] placesOf(int residualPlace);

  /** What the initial marking and the units say of the residual net, as a new relation. */
  ConcurrencyRelation givens();

  /** The relation of the kept places, from that of the residual net. */
  ConcurrencyRelation lift(ConcurrencyRelation ofResidual);

  /** The markings of the residual net, as seeds for runs in the finer net. */
  SeededRuns.Seeds seeds(DecisionDiagram markings, SplittableRandom random);
}
