package kong.lesson;

import java.util.List;
import kong.decompose.UnitColouring;
import kong.model.Budget;
import kong.model.Net;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;

/**
 * A decomposition of the lesson's net, for the chapter on units.
 *
 * @param places the places of each unit
 * @param clique places that are concurrent in pairs
 * @param safe whether the net is known to be safe
 */
record UnitsJson(List<int[]> places, int bits, int[] clique, int lowerBound, boolean safe) {
  /** Colours the matrix that the page shows, and so leaves out the file's own units. */
  static UnitsJson of(Net net, ConcurrencyRelation matrix, Budget budget) {
    UnitColouring.Request request = new UnitColouring.Request(false, false, 0);
    UnitColouring colouring =
        UnitColouring.of(net.withUnits(null), matrix, List.of(), request, budget);
    return new UnitsJson(
        colouring.partition().units(),
        colouring.partition().bits(),
        colouring.clique(),
        colouring.lowerBound(),
        matrix.twice().any() == Truth.NO);
  }
}
