package kong.api;

import kong.model.relation.ConcurrencyRelation;
import kong.pipeline.Analysis;

/** The concurrency relation of a net, perhaps partial. Takes up to two bits per ordered pair. */
public final class ConcurrentPlaces extends Result {
  ConcurrentPlaces(Inquiry run, Analysis<ConcurrencyRelation> analysis) {
    super(
        run,
        analysis,
        new CellTable(analysis.answer(), analysis.open()),
        analysis.answer().diagonal().live());
  }

  /**
   * Tells whether a reachable marking has tokens in both places. Symmetric, and takes constant
   * time. A place is concurrent with itself unless it is dead.
   */
  public Answer concurrent(int place, int other) {
    return table().get(place, other);
  }
}
