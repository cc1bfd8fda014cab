package kong.questions;

import kong.model.Units;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Verdicts;

/**
 * Two units are concurrent when they are disjoint and a reachable marking has a token in a place of
 * each. Only a unit's own places count, and no unit is concurrent with itself.
 */
public final class UnitRelation {
  private UnitRelation() {}

  /** The relation on units that a relation on places, perhaps partial, implies. */
  public static ConcurrencyRelation of(Units units, ConcurrencyRelation places) {

    return new ConcurrencyRelation(
        fold(units, places.sure()), fold(units, places.possible()), Verdicts.none(units.count()));
  }

  private static BitMatrix fold(Units units, BitMatrix places) {
    BitMatrix folded = BitMatrix.empty(units.count());
    for (int u = 0; u < units.count(); u++) {
      long[] beside = Bits.empty(places.size());
      for (int p : units.places(u)) {
        Bits.or(beside, places.row(p));
      }
      for (int q = Bits.next(beside, 0); q >= 0; q = Bits.next(beside, q + 1)) {
        if (units.disjoint(u, units.unitOf(q))) {
          Bits.set(folded.row(u), units.unitOf(q));
        }
      }
    }
    return folded;
  }
}
