package kong.pipeline;

import java.util.Arrays;
import java.util.SplittableRandom;
import kong.model.Net;
import kong.model.relation.ConcurrencyRelation;
import kong.oracle.coarse.CoarseNet;
import kong.oracle.mdd.DecisionDiagram;
import kong.oracle.runs.SeededRuns;

/** A {@link CoarseNet} that has its Token Flow Graph at hand. */
final class CoarseReduction implements CoarseNet {
  private final int places;
  private final int[] kept;
  private final ReducedNet reduced;

  /** Of the finer net's places, those numbered {@code kept} are the places of the reduced net. */
  CoarseReduction(int places, int[] kept, ReducedNet reduced) {
    this.places = places;
    this.kept = kept;
    this.reduced = reduced;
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
