package kong.oracle.linear;

import kong.model.Net;
import kong.model.bits.Bits;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Refutes a solution of the state equation by a trap that is marked at first and empty in it
 * (Esparza and Melzer, 2000). Linear in the net.
 */
final class EmptyTraps {
  private EmptyTraps() {}

  /**
   * A small initially marked trap within {@code empty}, which it overwrites; or no place at all.
   *
   * @param firable the transitions that are not known to be dead
   */
  static int[] find(Net net, long[] firable, long[] empty) {
    shrinkToTrap(net, firable, empty);
    int[] smallest = {};
    long[] seeds = net.initial().support();
    Bits.and(seeds, empty);
    for (int tries = 0, p = Bits.next(seeds, 0); p >= 0 && tries < 8; tries++) {
      long[] trap = grow(net, firable, empty, p);
      if (smallest.length == 0 || Bits.count(trap) < smallest.length) {
        smallest = Bits.toArray(trap);
      }
      p = Bits.next(seeds, p + 1);
    }
    return smallest;
  }

  private static void shrinkToTrap(Net net, long[] firable, long[] places) {
    int[] outputs = new int[net.transitionCount()];
    IntArrayList leaks = new IntArrayList();
    for (int t = 0; t < outputs.length; t++) {
      for (int p : net.post(t).nodes()) {
        outputs[t] += Bits.get(places, p) ? 1 : 0;
      }
      if (outputs[t] == 0 && Bits.get(firable, t)) {
        leaks.add(t);
      }
    }
    for (int i = 0; i < leaks.size(); i++) {
      for (int p : net.pre(leaks.get(i)).nodes()) {
        if (Bits.get(places, p)) {
          Bits.clear(places, p);
          for (int t : net.producers(p).nodes()) {
            if (--outputs[t] == 0 && Bits.get(firable, t)) {
              leaks.add(t);
            }
          }
        }
      }
    }
  }

  /** Adds outputs from a larger trap, the most often fed first, until nothing leaks. */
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
