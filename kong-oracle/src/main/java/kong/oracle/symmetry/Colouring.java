package kong.oracle.symmetry;

import static kong.model.bits.Hashes.mix;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import kong.model.Arcs;
import kong.model.Net;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;

/**
 * Colour refinement by hashing: two places keep one colour as long as their surroundings look
 * alike. A collision can only hide or suggest a symmetry, and suggestions are checked.
 */
final class Colouring {
  private final Net net;
  private final long[] colours;

  Colouring(Net net) {
    this(net, new long[net.placeCount()]);
    Arrays.setAll(colours, p -> mix(net.initial().tokens(p) + 1));
  }

  private Colouring(Net net, long[] colours) {
    this.net = net;
    this.colours = colours;
  }

  long of(int place) {
    return colours[place];
  }

  int count() {
    return Math.max(1, LongHashSet.newSetWith(colours).size());
  }

  /** A copy in which each of some places has a colour of its own. */
  Colouring singlingOut(int... places) {
    long[] copy = colours.clone();
    for (int i = 0; i < places.length; i++) {
      copy[places[i]] = mix(copy[places[i]] + i + 1);
    }
    return new Colouring(net, copy);
  }

  /** Refines until no colour splits. */
  Colouring refine(BooleanSupplier proceed) {
    long[] sums = new long[colours.length];
    LongHashSet distinct = new LongHashSet(colours.length);
    for (int before = -1; before != distinct.size() && proceed.getAsBoolean(); ) {
      before = distinct.size();
      Arrays.fill(sums, 0);
      for (int t = 0; t < net.transitionCount(); t++) {
        long colour = mix(gather(net.pre(t)) + mix(gather(net.post(t))));
        scatter(net.pre(t), colour, sums);
        scatter(net.post(t), mix(colour), sums);
      }
      distinct.clear();
      for (int p = 0; p < colours.length; p++) {
        colours[p] = mix(3 * colours[p] + sums[p]);
        distinct.add(colours[p]);
      }
    }
    return this;
  }

  private long gather(Arcs arcs) {
    long sum = 1;
    for (int i = 0; i < arcs.size(); i++) {
      sum += colours[arcs.node(i)] * (2 * arcs.weight(i) - 1);
    }
    return sum;
  }

  private static void scatter(Arcs arcs, long colour, long[] sums) {
    for (int i = 0; i < arcs.size(); i++) {
      sums[arcs.node(i)] += colour * (2 * arcs.weight(i) - 1);
    }
  }
}
