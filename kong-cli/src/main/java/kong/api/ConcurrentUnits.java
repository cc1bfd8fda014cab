package kong.api;

import kong.model.Units;
import kong.model.io.text.InputException;
import kong.model.relation.ConcurrencyRelation;
import kong.pipeline.Analysis;
import kong.questions.UnitRelation;

/** The concurrency relation on the units of a net, perhaps partial. */
public final class ConcurrentUnits extends TableResult {
  private ConcurrentUnits(
      Inquiry run, Analysis<ConcurrencyRelation> places, ConcurrencyRelation units) {
    super(run, places, new CellTable(units, units.open()));
  }

  static ConcurrentUnits of(Inquiry run) {
    Units units =
        run.source
            .net
            .units()
            .orElseThrow(() -> new InputException(run.source.source, 0, "the net has no units"));
    Analysis<ConcurrencyRelation> places = run.matrix();
    return new ConcurrentUnits(run, places, UnitRelation.of(units, places.answer()));
  }

  /**
   * Tells whether neither unit contains the other and a reachable marking has a token in a place of
   * each. A unit is given by its index in {@link PetriNet#units}.
   */
  public Answer concurrent(int unit, int other) {
    return table().get(unit, other);
  }
}
