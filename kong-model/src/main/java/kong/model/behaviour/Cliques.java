package kong.model.behaviour;

import org.eclipse.collections.api.block.predicate.primitive.IntIntPredicate;

/** Whether places can be marked together, going by their pairs, in time linear in their number. */
public final class Cliques {
  /** Each place is tested with this many before it: more refute more, in more time. */
  private static final int PAIRS_PER_PLACE = 16;

  private Cliques() {}

  /**
   * Returns false only if some pair is refused, a place with itself included. It may miss such a
   * pair.
   */
  public static boolean mayBe(int[] places, IntIntPredicate together) {
    for (int i = 0; i < places.length; i++) {
      for (int j = Math.max(0, i - PAIRS_PER_PLACE); j <= i; j++) {
        if (!together.accept(places[i], places[j])) {
          return false;
        }
      }
    }
    return true;
  }
}
