package kong.oracle.explorer;

import kong.model.Net;
import kong.oracle.schedule.MemoryQuota;
import org.jspecify.annotations.Nullable;

/** What the threads share during one search of the markings under one packing. */
final class Sweep {
  final Net net;
  final Packing packing;
  final MarkingSet markings;
  final Frontier frontier;
  private final @Nullable PackedTransition[] transitions;

  /** Starts from the packed initial marking. */
  Sweep(Net net, Packing packing, long[] initial, int maxDepth, MemoryQuota heap) {
    this.net = net;
    this.packing = packing;
    markings = new MarkingSet(packing.words(), heap);
    frontier = new Frontier(maxDepth);
    transitions = new PackedTransition[net.transitionCount()];
    frontier.start(markings.new Writer().add(initial, 0, packing.hash(initial, 0)));
  }

  /** Made on first use. Threads may race to make it, as it is immutable. */
  PackedTransition transition(int t) {
    PackedTransition packed = transitions[t];
    if (packed == null) {
      packed = new PackedTransition(net, t, packing);
      transitions[t] = packed;
    }
    return packed;
  }
}
