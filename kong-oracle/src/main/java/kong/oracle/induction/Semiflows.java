package kong.oracle.induction;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import kong.model.Net;
import kong.model.linear.Invariants;
import kong.model.linear.SparseVector;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;

/** Rules out the cubes that weigh more, under some semiflow, than the initial marking does. */
final class Semiflows {
  /**
   * The vector entries that the elimination may read. More finds more semiflows, and starts later.
   */
  private static final long WORK = 2_000_000;

  /** Heavier semiflows are left out, which keeps all sums far from overflow. */
  private static final long HEAVIEST = Integer.MAX_VALUE;

  /** By place, pairs of a semiflow and the weight that it gives the place. */
  private final List<LongArrayList> weights = new ArrayList<>();

  /** By semiflow, the weight of the initial marking. */
  private final long[] room;

  Semiflows(Net net, BooleanSupplier proceed) {
    for (int p = 0; p < net.placeCount(); p++) {
      weights.add(new LongArrayList(0));
    }
    List<SparseVector> semiflows = Invariants.semiflows(net, WORK, proceed).vectors();
    room = new long[semiflows.size()];
    for (int s = 0; s < room.length && proceed.getAsBoolean(); s++) {
      SparseVector semiflow = semiflows.get(s);
      room[s] = total(semiflow, net);
      for (int i = 0; i < semiflow.size() && room[s] < HEAVIEST; i++) {
        weights.get(semiflow.index(i)).addAll(s, Math.min(HEAVIEST, semiflow.value(i)));
      }
    }
  }

  private static long total(SparseVector semiflow, Net net) {
    try {
      return semiflow.dot(net.initial());
    } catch (ArithmeticException overflow) {
      return HEAVIEST;
    }
  }

  boolean exclude(int[] cube) {
    boolean tooHeavy = load(cube, 1);
    load(cube, -1);
    return tooHeavy;
  }

  private boolean load(int[] cube, int sign) {
    long negative = 0;
    for (int literal : cube) {
      LongArrayList pairs = weights.get(Cubes.place(literal));
      for (int i = 0; i < pairs.size(); i += 2) {
        int semiflow = (int) pairs.get(i);
        room[semiflow] -= sign * pairs.get(i + 1);
        negative |= room[semiflow];
      }
    }
    return negative < 0;
  }
}
