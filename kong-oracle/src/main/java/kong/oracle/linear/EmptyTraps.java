package kong.oracle.linear;

import java.util.Arrays;
import kong.model.Marking;
import kong.model.Net;
import kong.model.behaviour.Siphons;
import kong.model.bits.Bits;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Refutes a solution of the state equation by a trap that is marked at first and empty in the
 * solution (Esparza and Melzer, 2000). It takes time linear in the net.
 */
final class EmptyTraps {
  /** The traps grown, of which the smallest is kept. More give a stronger one, and cost time. */
  private static final int SEEDS = 8;

  private EmptyTraps() {}

  /**
   * A small initially marked trap within {@code empty}, which it overwrites; or no place at all.
   *
   * @param firable the transitions that are not known to be dead
   */
  static int[] find(Net net, long[] firable, long[] empty) {
    // A trap is a siphon of the reversed net.
    long[] outside = new long[net.placeCount()];
    Arrays.setAll(outside, p -> Bits.get(empty, p) ? 0 : Long.MAX_VALUE);
    for (int t : Siphons.firable(net, Marking.of(outside), true, firable)) {
      for (int p : net.pre(t).nodes()) {
        Bits.clear(empty, p);
      }
    }
    int[] smallest = {};
    long[] seeds = net.initial().support();
    Bits.and(seeds, empty);
    for (int tries = 0, p = Bits.next(seeds, 0); p >= 0 && tries < SEEDS; tries++) {
      long[] trap = grow(net, firable, empty, p);
      if (smallest.length == 0 || Bits.count(trap) < smallest.length) {
        smallest = Bits.toArray(trap);
      }
      p = Bits.next(seeds, p + 1);
    }
    return smallest;
  }

  /** Adds outputs from a larger trap, the most often fed first, until the set is a trap itself. */
  private static long[] grow(Net net, long[] firable, long[] within, int seed) {
    long[] trap = Bits.empty(net.placeCount());
    IntArrayList members = IntArrayList.newListWith(seed);
    Bits.set(trap, seed);
    for (int i = 0; i < members.size(); i++) {
      for (int t : net.consumers(members.get(i)).nodes()) {
        int output = Bits.get(firable, t) ? bestOutput(net, t, trap, within) : -1;
        if (output >= 0 && !Bits.get(trap, output)) {
          Bits.set(trap, output);
          members.add(output);
        }
      }
    }
    return trap;
  }

  private static int bestOutput(Net net, int transition, long[] trap, long[] within) {
    int best = -1;
    for (int p : net.post(transition).nodes()) {
      if (Bits.get(trap, p)) {
        return p;
      }
      if (Bits.get(within, p)
          && (best < 0 || net.producers(p).size() > net.producers(best).size())) {
        best = p;
      }
    }
    return best;
  }
}
