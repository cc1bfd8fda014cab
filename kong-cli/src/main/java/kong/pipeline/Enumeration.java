package kong.pipeline;

import java.util.Optional;
import kong.model.Marking;
import kong.model.Net;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Verdicts;

/** Solves a tiny net by listing its markings, for less than it costs to start the oracle. */
final class Enumeration {
  private static final int MOST_PLACES = 64;

  private Enumeration() {}

  /** The complete relation, unless that takes more than {@code work} steps of a few operations. */
  static Optional<ConcurrencyRelation> solve(Net net, long work) {
    int n = net.placeCount();
    if (n > MOST_PLACES || net.transitionCount() > work) {
      return Optional.empty();
    }
    Exploration markings = new Exploration(net);
    if (!markings.exhaust(work)) {
      return Optional.empty();
    }
    BitMatrix sure = BitMatrix.empty(n);
    long[] twice = Bits.empty(n);
    for (int i = 0; i < markings.size(); i++) {
      Marking marking = markings.get(i);
      long[] marked = marking.support();
      for (int p = Bits.next(marked, 0); p >= 0; p = Bits.next(marked, p + 1)) {
        Bits.or(sure.row(p), marked);
        if (marking.tokens(p) > 1) {
          Bits.set(twice, p);
        }
      }
    }
    return Optional.of(new ConcurrencyRelation(sure, sure, new Verdicts(n, twice, twice)));
  }
}
