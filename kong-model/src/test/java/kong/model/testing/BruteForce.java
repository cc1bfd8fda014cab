package kong.model.testing;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import kong.model.Marking;
import kong.model.Net;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Verdicts;

/** The definitions, computed in the plainest way. */
public final class BruteForce {
  private BruteForce() {}

  /** The reachable markings, breadth first, unless there are more than {@code limit}. */
  public static Optional<Set<Marking>> markings(Net net, int limit) {
    Set<Marking> seen = new LinkedHashSet<>(List.of(net.initial()));
    List<Marking> queue = new ArrayList<>(seen);
    for (int i = 0; i < queue.size(); i++) {
      for (int t = 0; t < net.transitionCount(); t++) {
        if (queue.get(i).covers(net.pre(t))) {
          Marking next = queue.get(i).fire(net, t);
          if (seen.add(next)) {
            queue.add(next);
          }
        }
      }
      if (seen.size() > limit) {
        return Optional.empty();
      }
    }
    return Optional.of(seen);
  }

  public static Set<Marking> markings(Net net) {
    return markings(net, 1_000_000).orElseThrow();
  }

  public static boolean isSafe(Net net) {
    return Bits.isEmpty(relation(net).twice().sure());
  }

  /** The complete relation of a bounded net. */
  public static ConcurrencyRelation relation(Net net) {
    int n = net.placeCount();
    BitMatrix sure = BitMatrix.empty(n);
    long[] twice = Bits.empty(n);
    for (Marking marking : markings(net)) {
      long[] support = marking.support();
      for (int p : Bits.toArray(support)) {
        Bits.or(sure.row(p), support);
        if (marking.tokens(p) > 1) {
          Bits.set(twice, p);
        }
      }
    }
    return new ConcurrencyRelation(sure, sure.copy(), new Verdicts(n, twice, twice.clone()));
  }

  /**
   * Whether every decided cell of {@code partial}, {@code twice} included, is that of the truth.
   */
  public static boolean agrees(ConcurrencyRelation partial, ConcurrencyRelation truth) {
    for (int p = 0; p < truth.size(); p++) {
      if (!between(partial.sure().row(p), truth.sure().row(p), partial.possible().row(p))) {
        return false;
      }
    }
    return agrees(partial.twice(), truth.twice());
  }

  public static boolean agrees(Verdicts partial, Verdicts truth) {
    return between(partial.sure(), truth.sure(), partial.possible());
  }

  private static boolean between(long[] low, long[] bits, long[] high) {
    for (int w = 0; w < bits.length; w++) {
      if ((low[w] & ~bits[w]) != 0 || (bits[w] & ~high[w]) != 0) {
        return false;
      }
    }
    return true;
  }
}
