package kong.reduce.cover;

import java.util.Arrays;
import kong.model.Arcs;
import kong.model.bits.Bits;

/**
 * What the two agglomerations share (Berthelot, 1987). A place p is fed by the transitions H and
 * emptied by F, which are disjoint and have weight 1 at p. The place goes, and each sequence h f
 * becomes one transition. A run of the new net is thus a run of the old one, and each subclass
 * argues the converse.
 */
abstract class Agglomeration implements CoverRule {
  /** More new transitions for one place remove more places, and slow every engine. */
  private static final int MOST_ADDED = 2;

  /** Heavier arcs and markings are left alone, which keeps all sums far from overflow. */
  static final long HEAVIEST = 1 << 20;

  /** Wider transitions are left alone, since each agglomeration copies their arcs. */
  private static final int WIDEST = 256;

  /** Whether the rule applies to p. If so, it leaves p without an initial token. */
  abstract boolean prepare(CoverNet net, int p, int[] feeding, int[] emptying);

  @Override
  public final boolean apply(CoverNet net, long[] wanted) {
    boolean matched = false;
    for (int p : Bits.toArray(net.places())) {
      if (!Bits.get(wanted, p)) {
        matched |= applyAt(net, p);
      }
    }
    return matched;
  }

  private boolean applyAt(CoverNet net, int p) {
    int[] feeding = net.producers(p);
    int[] emptying = net.consumers(p);
    if (emptying.length == 0
        || (long) feeding.length * emptying.length > feeding.length + emptying.length + MOST_ADDED
        || !haveWeights(net, feeding, p, 0, 1)
        || !haveWeights(net, emptying, p, 1, 0)
        || !prepare(net, p, feeding, emptying)) {
      return false;
    }
    Arcs[] inputs = Arrays.stream(emptying).mapToObj(net::pre).toArray(Arcs[]::new);
    Arcs[] outputs = Arrays.stream(emptying).mapToObj(net::post).toArray(Arcs[]::new);
    Arrays.stream(emptying).forEach(net::removeTransition);
    net.removePlaces(p);
    for (int h : feeding) {
      for (int f = 0; f < emptying.length; f++) {
        net.addTransition(net.sum(net.pre(h), inputs[f]), net.sum(net.post(h), outputs[f]));
      }
      net.removeTransition(h);
    }
    return true;
  }

  private static boolean haveWeights(CoverNet net, int[] transitions, int p, int taken, int put) {
    for (int t : transitions) {
      if (net.pre(t).weightOf(p) != taken
          || net.post(t).weightOf(p) != put
          || !isSmall(net.pre(t))
          || !isSmall(net.post(t))) {
        return false;
      }
    }
    return true;
  }

  private static boolean isSmall(Arcs arcs) {
    boolean small = arcs.size() <= WIDEST;
    for (int i = 0; i < arcs.size() && small; i++) {
      small = arcs.weight(i) <= HEAVIEST;
    }
    return small;
  }
}
