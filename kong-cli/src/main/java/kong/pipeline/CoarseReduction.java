package kong.pipeline;

import java.time.Duration;
import java.util.Arrays;
import java.util.SplittableRandom;
import kong.model.Budget;
import kong.model.Components.Part;
import kong.model.Net;
import kong.model.relation.ConcurrencyRelation;
import kong.oracle.coarse.CoarseNet;
import kong.oracle.mdd.DecisionDiagram;
import kong.oracle.runs.SeededRuns;
import kong.reduce.cover.CoverReducer;

/** A {@link CoarseNet} made by the {@link CoverReducer} and then by the ordinary reducer. */
final class CoarseReduction implements CoarseNet {
  /** The reducers cannot be paused. More time removes more places, and holds a core for longer. */
  private static final Duration REDUCER_TIME = Duration.ofMillis(600);

  private final int places;
  private final int[] kept;
  private final ReducedNet reduced;

  CoarseReduction(Net net, long[] wanted, ConcurrencyRelation known) {
    Budget budget = Budget.of(REDUCER_TIME);
    Part part =
        CoverReducer.reduce(net, wanted, arcs -> MatrixProblem.mayHold(known, arcs), budget);
    places = net.placeCount();
    kept = part.places();
    reduced = ReducedNet.ofDerived(part.net(), budget);
  }

  @Override
  public int[] kept() {
    return kept;
  }

  @Override
  public Net residual() {
    return reduced.residual();
  }

  @Override
  public int[] placesOf(int residualPlace) {
    int root = reduced.graph().root(residualPlace);
    return Arrays.stream(reduced.graph().successorPlaces(root)).map(v -> kept[v]).toArray();
  }

  @Override
  public ConcurrencyRelation givens() {
    ConcurrencyRelation roots = ConcurrencyRelation.initial(residual());
    reduced.addUnitSafety(roots, 1);
    return roots;
  }

  @Override
  public ConcurrencyRelation lift(ConcurrencyRelation ofResidual) {
    return reduced.lift(ofResidual, 1);
  }

  @Override
  public SeededRuns.Seeds seeds(DecisionDiagram markings, SplittableRandom random) {
    return new CoarseSeeds(reduced.graph(), markings, kept, places, random);
  }
}
