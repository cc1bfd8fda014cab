package kong.oracle.explorer;

import java.util.Collections;
import java.util.Optional;
import java.util.function.Predicate;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.Net;
import kong.oracle.schedule.MemoryQuota;
import kong.oracle.schedule.Scheduler;
import kong.oracle.schedule.Task;
import kong.oracle.schedule.TaskContext;
import org.jspecify.annotations.Nullable;

/**
 * The markings that the threads of a {@link PackedSearch} have found under one packing. Other
 * packages only get a set that is complete, and that rests on nothing, not even on declared units.
 */
public final class ReachableMarkings {
  final Net net;
  final Packing packing;
  final MarkingSet markings;
  final Frontier frontier;
  private final @Nullable PackedTransition[] transitions;

  ReachableMarkings(Net net, Packing packing, int maxDepth, MemoryQuota heap) {
    this.net = net;
    this.packing = packing;
    markings = new MarkingSet(packing.words(), heap);
    frontier = new Frontier(maxDepth);
    transitions = new PackedTransition[net.transitionCount()];
  }

  /** The result is empty if time or heap runs out first, as one does on an unbounded net. */
  public static Optional<ReachableMarkings> of(Net net, int threads, Budget budget) {
    PackedSearch search = new PackedSearch(net, MemoryQuota.available(), null, -1);
    Task task = new Task("explorer", 1, search::work);
    Scheduler.run(Collections.nCopies(threads, task), threads, budget, () -> 1);
    return search.completed();
  }

  /** Runs the same search as one task among others. */
  public static Optional<ReachableMarkings> of(Net net, MemoryQuota heap, TaskContext context) {
    PackedSearch search = new PackedSearch(net, heap, null, -1);
    search.work(context);
    return search.completed();
  }

  /** Packs a transition on first use. Threads may race to do so, as the result is immutable. */
  PackedTransition transition(int t) {
    PackedTransition packed = transitions[t];
    if (packed == null) {
      packed = new PackedTransition(net, t, packing);
      transitions[t] = packed;
    }
    return packed;
  }

  public long count() {
    return frontier.count();
  }

  /** The heap that the markings and their hash tables take. */
  public long bytes() {
    return markings.bytes();
  }

  public boolean contains(Marking marking) {
    long[] state = new long[packing.words()];
    return packing.pack(marking, state) && markings.contains(state, packing.hash(state, 0));
  }

  /**
   * Shows the visitor the tokens of each marking once, in one reused array and in no set order,
   * while it answers true. Answers whether it saw them all.
   */
  public boolean visit(Predicate<long[]> visitor) {
    long[] tokens = new long[net.placeCount()];
    return markings.allMatch(
        number -> {
          packing.unpack(markings.block(number), markings.offset(number), tokens);
          return visitor.test(tokens);
        });
  }
}
