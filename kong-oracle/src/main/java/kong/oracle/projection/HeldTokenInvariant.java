package kong.oracle.projection;

import java.util.Arrays;
import kong.model.behaviour.NearPairs;
import kong.model.bits.Bits;
import kong.oracle.core.SharedRelation;
import kong.oracle.mdd.order.FinitelyFedPlaces;
import kong.oracle.mdd.order.Ordering;
import kong.oracle.mdd.order.Variables;
import kong.oracle.schedule.TaskContext;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Proves 0s in the row of a place that gets one token at most in a whole run. A run that ends with
 * that token in place has never taken it, so it is a run of the net without the transitions that
 * do. There the processes that wait for the token stand still, and so do those that wait for them,
 * however far away: {@link NearPairs} sees what no window is wide enough for.
 */
final class HeldTokenInvariant {
  /** The first sweep follows pairs this many words apart: more prove more, in more time. */
  private static final int FIRST_REACH = 1;

  // The weight of the task falls from the first factor to the least while it proves nothing, to a
  // quarter after the time below. A slower fall takes more time from the other engines.
  private static final double FIRST_FACTOR = 5;
  private static final double LEAST_FACTOR = 0.15;
  private static final double DECAY_NANOS = 2e8;

  private final SharedRelation shared;
  private final TaskContext context;
  private long progressAt;

  HeldTokenInvariant(SharedRelation shared, TaskContext context) {
    this.shared = shared;
    this.context = context;
  }

  void run(Variables variables) {
    long[] once = FinitelyFedPlaces.of(shared).once();
    if (Bits.isEmpty(once)) {
      return;
    }
    while (!shared.isSafe()) {
      if (!context.awaitChange()) {
        return;
      }
    }
    progressAt = context.nanos();
    context.weigh(FIRST_FACTOR);
    int[] line = line(variables);
    int widest = Bits.words(line.length) - 1;
    // Near pairs are cheap and settle most cells. The rest tend to need pairs at every distance.
    if (sweep(once, line, Math.min(widest, FIRST_REACH)) && FIRST_REACH < widest) {
      sweep(once, line, widest);
    }
  }

  /**
   * Lines up the places of each variable side by side, and puts last those that no variable has.
   */
  private int[] line(Variables variables) {
    IntArrayList line = new IntArrayList();
    for (int v : Ordering.SLOAN_SIFTED.of(variables.graph(), shared, 0, context::proceed)) {
      line.addAll(variables.groups().group(v));
    }
    for (int p = 0; p < shared.net().placeCount(); p++) {
      if (variables.groups().levelOf(p) < 0) {
        line.add(p);
      }
    }
    return line.toArray();
  }

  private void restrict(int place, long[] row) {
    progressAt = shared.restrict(place, row) > 0 ? context.nanos() : progressAt;
    double decay = DECAY_NANOS / (DECAY_NANOS + context.nanos() - progressAt);
    context.weigh(Math.max(LEAST_FACTOR, FIRST_FACTOR * decay * decay));
  }

  private boolean sweep(long[] once, int[] line, int reach) {
    long bytes = NearPairs.bytes(line.length, reach);
    if (!shared.heap().reserve(bytes)) {
      return false;
    }
    try {
      long[] open = Bits.empty(line.length);
      int[] places =
          Arrays.stream(line).filter(p -> Bits.get(once, p) && shared.openRow(p, open)).toArray();
      return places.length > 0
          && new NearPairs(shared.net(), shared.relation().possible(), line, reach)
              .forEachKept(places, this::restrict, context::proceed);
    } finally {
      shared.heap().release(bytes);
    }
  }
}
