package kong.model.relation;

import kong.model.Net;
import kong.model.bits.Bits;

/** Finds the contradictions that facts from several sources can lead to. */
public final class Clashes {
  private Clashes() {}

  /** Throws unless {@code sure} lies within {@code possible}. */
  public static void requireNone(Net net, ConcurrencyRelation relation) {
    for (int p = 0; p < relation.size(); p++) {
      int q = firstOutside(relation.sure().row(p), relation.possible().row(p));
      if (q >= 0) {
        throw ClashException.together(net.placeId(p), net.placeId(q));
      }
    }
    requireNoneTwice(net, relation.twice());
  }

  /** Throws unless {@code sure} lies within {@code possible}. */
  public static void requireNone(Net net, Diagonal diagonal) {
    int p = firstOutside(diagonal.live().sure(), diagonal.live().possible());
    if (p >= 0) {
      throw ClashException.together(net.placeId(p), net.placeId(p));
    }
    requireNoneTwice(net, diagonal.twice());
  }

  private static void requireNoneTwice(Net net, Verdicts twice) {
    int p = firstOutside(twice.sure(), twice.possible());
    if (p >= 0) {
      throw ClashException.twice(net.placeId(p));
    }
  }

  private static int firstOutside(long[] bits, long[] allowed) {
    for (int w = 0; w < bits.length; w++) {
      if ((bits[w] & ~allowed[w]) != 0) {
        return w << 6 | Bits.lowest(bits[w] & ~allowed[w]);
      }
    }
    return -1;
  }
}
