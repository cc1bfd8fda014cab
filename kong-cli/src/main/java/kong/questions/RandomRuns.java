package kong.questions;

import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.oracle.search.Walk;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectIntHashMap;

/** Random runs of a net, which meet many demands at once: those that a transition's inputs make. */
final class RandomRuns {
  private static final int STEPS_BEYOND = 300;

  private final Net net;
  private final Walk walk;
  private final ObjectIntHashMap<Arcs> byInputs = new ObjectIntHashMap<>();
  private final int size;
  private int runs;

  RandomRuns(Net net, long seed) {
    this.net = net;
    walk = new Walk(net, seed);
    size = 1 + net.placeCount() + net.transitionCount();
    for (int t = 0; t < net.transitionCount(); t++) {
      byInputs.put(net.pre(t), t);
    }
  }

  /** The transitions that a run has enabled, as {@link Bits}. */
  long[] enabled() {
    return walk.seen();
  }

  /** Whether some run is known to have covered these arcs. */
  boolean met(Arcs least) {
    int t = byInputs.getIfAbsent(least, -1);
    if (t >= 0 || least.size() != 1) {
      return t >= 0 && Bits.get(walk.seen(), t);
    }
    Arcs producers = net.producers(least.node(0));
    for (int i = 0; i < producers.size(); i++) {
      if (producers.weight(i) >= least.weight(0) && Bits.get(walk.seen(), producers.node(i))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Runs while that pays. Both limits are in steps per node of the net, and a restart counts for
   * the steps that it costs.
   *
   * @param patience how long to go on without a new transition
   */
  void run(long patience, long most, Budget budget) {
    long idle = 0;
    for (long steps = 0; idle < patience * size && steps < most * size && !isDone(budget); ) {
      int before = walk.seenCount();
      long cost = 1 + size / 8 + stroll((long) size * Integer.lowestOneBit(++runs), budget);
      idle = walk.seenCount() > before ? 0 : idle + cost;
      steps += cost;
      walk.restart();
    }
  }

  /** Runs on from the end of a sequence, where more is likely to be new. */
  void follow(int[] sequence, Budget budget) {
    for (int t : sequence) {
      if (!walk.fire(t)) {
        break;
      }
    }
    stroll(STEPS_BEYOND, budget);
    walk.restart();
  }

  /** Ends after so many steps in a row with nothing new. Answers how many it took in all. */
  private long stroll(long patience, Budget budget) {
    long steps = 0;
    for (long idle = 0; idle < patience && (steps % 256 != 0 || !isDone(budget)); steps++) {
      int before = walk.seenCount();
      if (!walk.step()) {
        break;
      }
      idle = walk.seenCount() > before ? 0 : idle + 1;
    }
    return steps;
  }

  private boolean isDone(Budget budget) {
    return walk.seenCount() == net.transitionCount() || budget.isSpent();
  }
}
