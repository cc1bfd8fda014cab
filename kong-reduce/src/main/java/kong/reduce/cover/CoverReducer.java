package kong.reduce.cover;

import java.util.List;
import java.util.function.Predicate;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Components.Part;
import kong.model.Net;

/** Applies the {@link CoverRule}s until none matches. */
public final class CoverReducer {
  /** More sweeps may remove a few more nodes, and each costs a pass over the net. */
  private static final int MOST_SWEEPS = 12;

  private CoverReducer() {}

  /**
   * A net on some of the places, among them the wanted ones, in which these have the same
   * concurrency relation and can hold the same numbers of tokens.
   *
   * @param mayBeCovered answers false only for tokens that no reachable marking holds
   */
  public static Part reduce(Net net, long[] wanted, Predicate<Arcs> mayBeCovered, Budget budget) {
    List<CoverRule> rules =
        List.of(
            new RefutedTransitions(mayBeCovered),
            new ConeOfInfluence(),
            new PostAgglomeration(),
            new FreeAgglomeration(),
            new DominatedTransitions());
    CoverNet working = new CoverNet(net);
    boolean matched = true;
    for (int sweep = 0; matched && sweep < MOST_SWEEPS; sweep++) {
      matched = false;
      for (CoverRule rule : rules) {
        matched |= !budget.isSpent() && rule.apply(working, wanted);
      }
    }
    return working.toPart();
  }
}
