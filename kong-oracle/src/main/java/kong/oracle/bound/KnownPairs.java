package kong.oracle.bound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.behaviour.PairInvariant;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
import kong.oracle.counting.CountingGame;
import kong.oracle.linear.TokenLimits;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;

/** Reads ranges of sums off a concurrency relation, complete or not. */
final class KnownPairs {
  /** A longer sum is not compared with the matrix, which takes time quadratic in its terms. */
  private static final int MOST_TERMS = 3000;

  private KnownPairs() {}

  /** Puts the pair invariant of a net in a relation, and answers false if told to stop first. */
  static boolean addInvariant(Net net, ConcurrencyRelation relation, BooleanSupplier proceed) {
    PairInvariant invariant = new PairInvariant(net, false);
    if (!invariant.close(work -> proceed.getAsBoolean())) {
      return false;
    }
    BitMatrix pairs = invariant.pairs();
    for (int p = 0; p < net.placeCount(); p++) {
      Bits.and(relation.possible().row(p), pairs.row(p));
    }
    Bits.and(relation.twice().possible(), invariant.twice());
    return true;
  }

  /** Records the dead places, the safe ones, and those that are known to be neither. */
  static void narrowPlaces(ConcurrencyRelation relation, PlaceRanges ranges) {
    for (int p = 0; p < relation.size(); p++) {
      Truth twice = relation.twice().get(p);
      ranges.raise(p, twice == Truth.YES ? 2 : relation.sure().get(p, p) ? 1 : 0);
      if (twice == Truth.NO || !relation.possible().get(p, p)) {
        ranges.lower(p, relation.possible().get(p, p) ? 1 : 0);
      }
    }
  }

  /**
   * Narrows the range of the place that holds a sum. Its best concurrent pair is a value seen. Of
   * places that exclude each other only the greatest term counts, so these are grouped greedily.
   */
  static void narrowSum(Arcs sum, int place, ConcurrencyRelation relation, PlaceRanges ranges) {
    if (sum.size() > MOST_TERMS) {
      return;
    }
    try {
      for (int i = 0; i < sum.size(); i++) {
        for (int j = 0; j <= i; j++) {
          if (relation.sure().get(sum.node(i), sum.node(j))) {
            long value = Math.addExact(sum.weight(i), i == j ? 0 : sum.weight(j));
            ranges.raise(place, Math.min(CountingGame.OMEGA - 1, value));
          }
        }
      }
      if (Arrays.stream(sum.nodes()).allMatch(p -> ranges.high(p) != TokenLimits.NONE)) {
        ranges.lower(place, most(sum, relation.possible(), ranges));
      }
    } catch (ArithmeticException tooLarge) {
      // The range stays as it is.
    }
  }

  private static long most(Arcs sum, BitMatrix possible, PlaceRanges ranges) {
    List<IntArrayList> groups = new ArrayList<>();
    LongArrayList greatest = new LongArrayList();
    for (int i = 0; i < sum.size(); i++) {
      int p = sum.node(i);
      int g = 0;
      while (g < groups.size() && groups.get(g).anySatisfy(q -> possible.get(p, q))) {
        g++;
      }
      if (g == groups.size()) {
        groups.add(new IntArrayList());
        greatest.add(0);
      }
      groups.get(g).add(p);
      greatest.set(g, Math.max(greatest.get(g), Math.multiplyExact(sum.weight(i), ranges.high(p))));
    }
    return Arrays.stream(greatest.toArray()).reduce(0, Math::addExact);
  }
}
