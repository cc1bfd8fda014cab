package kong.oracle.search;

import java.util.Optional;
import kong.model.Marking;
import kong.model.Net;
import kong.model.behaviour.BreadthFirstSearch;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Verdicts;

/** Solves a tiny net by listing its markings, for less than it costs to start the oracle. */
public final class Enumeration {
  /** Trying larger nets spares more starts of the oracle, but wastes more work when it fails. */
  private static final int MOST_PLACES = 64;

  private Enumeration() {}

  /** The complete relation, unless that takes more than {@code work} steps of a few operations. */
  public static Optional<ConcurrencyRelation> solve(Net net, long work) {
    int n = net.placeCount();
    if (n > MOST_PLACES || net.transitionCount() > work) {
      return Optional.empty();
    }
    BreadthFirstSearch search = new BreadthFirstSearch(net);
    BitMatrix sure = BitMatrix.empty(n);
    long[] twice = Bits.empty(n);
    long[] left = {work};
    boolean allOnes;
    do {
      Marking marking = Marking.of(search.latest());
      sure.setPairs(marking.support());
      Bits.or(twice, marking.atLeast(2));
      left[0] -= net.transitionCount();
      // With many tokens, the first few markings often leave nothing to be found.
      allOnes = Bits.count(twice) == n && sure.countPairs() == n * (n + 1L) / 2;
    } while (!allOnes && search.advance(() -> (left[0] -= n) >= 0));
    return allOnes || search.isComplete()
        ? Optional.of(
            new ConcurrencyRelation(sure, sure.copy(), new Verdicts(n, twice, twice.clone())))
        : Optional.empty();
  }
}
