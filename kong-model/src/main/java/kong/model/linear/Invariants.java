package kong.model.linear;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import kong.model.Budget;
import kong.model.Net;

/**
 * Weightings of the places whose sum no transition changes. Every vector is exact, whether or not
 * the search was cut short.
 *
 * @param work how many vector entries the search looked at
 */
public record Invariants(List<SparseVector> vectors, long work) {
  /** A basis of the place flows, by Gaussian elimination on at most about {@code work} entries. */
  public static Invariants flows(Net net, long work, Budget budget) {
    return flows(net, work, () -> !budget.isSpent());
  }

  /** The same, for a task that must poll its scheduler. */
  public static Invariants flows(Net net, long work, BooleanSupplier proceed) {
    Elimination elimination = new Elimination(net, work, proceed);
    for (SparseVector effect : elimination.effects()) {
      elimination.select(effect);
      elimination.pivot();
    }
    return elimination.result();
  }

  /**
   * The non-negative flows of minimal support, by Farkas' algorithm (Colom and Silva, 1991) on at
   * most about {@code work} entries. There can be exponentially many, so transitions that would
   * multiply the vectors wait until no cheaper one is left.
   */
  public static Invariants semiflows(Net net, long work, Budget budget) {
    return semiflows(net, work, () -> !budget.isSpent());
  }

  /** The same, for a task that must poll its scheduler. */
  public static Invariants semiflows(Net net, long work, BooleanSupplier proceed) {
    Elimination elimination = new Elimination(net, work, proceed);
    List<SparseVector> pending = elimination.effects();
    for (long growth = 0; !pending.isEmpty(); ) {
      List<SparseVector> deferred = new ArrayList<>();
      long least = Long.MAX_VALUE;
      for (SparseVector effect : pending) {
        elimination.select(effect);
        if (elimination.growth() <= growth) {
          elimination.pairUp();
        } else {
          least = Math.min(least, elimination.growth());
          deferred.add(effect);
        }
      }
      growth = deferred.size() < pending.size() ? growth : 2 * least;
      pending = deferred;
    }
    return elimination.result();
  }
}
