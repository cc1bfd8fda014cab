package kong.pipeline;

import java.util.Optional;
import kong.model.BitMatrix;
import kong.model.Bits;
import kong.model.Marking;
import kong.model.Net;
import kong.model.Relation;
import kong.model.Verdicts;
import org.eclipse.collections.impl.list.mutable.FastList;
import org.eclipse.collections.impl.set.mutable.UnifiedSet;

/** Solves a tiny net by listing its markings, for less than it costs to start the oracle. */
final class Enumeration {
  private static final int MOST_PLACES = 64;

  private Enumeration() {}

  /** The complete relation, unless that takes more than {@code work} steps of a few operations. */
  static Optional<Relation> solve(Net net, long work) {
    int n = net.placeCount();
    if (n > MOST_PLACES) {
      return Optional.empty();
    }
    BitMatrix sure = BitMatrix.empty(n);
    long[] twice = Bits.empty(n);
    FastList<Marking> queue = new FastList<>();
    UnifiedSet<Marking> seen = new UnifiedSet<>();
    queue.add(net.initial());
    seen.add(net.initial());
    long left = work;
    for (int i = 0; i < queue.size(); i++) {
      Marking marking = queue.get(i);
      long[] marked = marking.support();
      for (int p = Bits.next(marked, 0); p >= 0; p = Bits.next(marked, p + 1)) {
        Bits.or(sure.row(p), marked);
        if (marking.tokens(p) > 1) {
          Bits.set(twice, p);
        }
      }
      for (int t = 0; t < net.transitionCount(); t++) {
        if (--left < 0) {
          return Optional.empty();
        }
        if (marking.covers(net.pre(t))) {
          left -= n;
          try {
            Marking next = marking.fire(net, t);
            if (seen.add(next)) {
              queue.add(next);
            }
          } catch (ArithmeticException overflow) {
            return Optional.empty();
          }
        }
      }
    }
    return Optional.of(new Relation(sure, sure, new Verdicts(n, twice, twice)));
  }
}
