package kong.oracle.explorer;

import java.util.List;
import java.util.Optional;
import kong.model.Net;
import kong.oracle.core.SharedRelation;
import kong.oracle.schedule.MemoryQuota;
import kong.oracle.schedule.TaskContext;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * A breadth-first search of the reachable markings, which any number of tasks may work on.
 *
 * <p>Counters start as narrow as the initial marking allows. When one would overflow, the search
 * starts again with twice the bits, which happens six times at most.
 */
final class PackedSearch {
  /** The weight halves after this many words of markings that decide no cell. */
  private static final double HALVING_WORDS = 100_000;

  /** A higher floor ends more searches, but slows the other engines on nets that are too large. */
  private static final double LEAST_WEIGHT = 0.15;

  private final Net net;
  private final MemoryQuota heap;
  private final @Nullable SharedRelation shared;
  private final int maxDepth;
  private @Nullable InputIndex index;
  private volatile @Nullable ReachableMarkings space;
  private @Nullable ReachableMarkings completed;
  private int counterBits = 1;
  private boolean overflowed;
  private volatile boolean ended;

  /** Records each marking in the relation, if any. A limit on the depth allows one task only. */
  PackedSearch(Net net, MemoryQuota heap, @Nullable SharedRelation shared, int maxDepth) {
    this.net = net;
    this.heap = heap;
    this.shared = shared;
    this.maxDepth = maxDepth;
  }

  /** Works as one task. When one returns, for whatever reason, the others follow. */
  void work(TaskContext context) {
    try {
      Expander expander = null;
      while (!ended && context.proceed()) {
        if (expander == null || expander.space != space) {
          expander = join();
        } else {
          advance(expander, context);
        }
      }
    } catch (MarkingSet.FullException full) {
      // The markings seen so far have been reported, and no more can be stored.
    } finally {
      end();
    }
  }

  /** All the reachable markings, if the search has found them. */
  synchronized Optional<ReachableMarkings> completed() {
    return Optional.ofNullable(completed);
  }

  private void advance(Expander expander, TaskContext context) {
    ReachableMarkings mine = expander.space;
    Expander.Status status;
    try {
      status = expander.step();
    } catch (MarkingSet.FullException full) {
      if (mine == space) {
        throw full;
      }
      return;
    }
    if (status == Expander.Status.OVERFLOWED) {
      widen(mine);
    } else if (mine.frontier.isDrained()) {
      conclude(mine);
    } else if (status == Expander.Status.IDLE) {
      context.rest();
    } else if (shared != null) {
      double idleness = expander.sinceProgress() * (double) mine.packing.words() / HALVING_WORDS;
      context.weigh(Math.max(LEAST_WEIGHT, 1 / (1 + idleness)));
    }
  }

  private synchronized @Nullable Expander join() {
    if (index == null) {
      index = new InputIndex(net);
      for (int p = 0; p < net.placeCount(); p++) {
        counterBits = Math.max(counterBits, Packing.bitsFor(net.initial().tokens(p)));
      }
      if (shared != null) {
        shared.addMarking(net.initial());
      }
      restart();
    }
    ReachableMarkings current = space;
    return current == null ? null : new Expander(current, index, shared);
  }

  private void restart() {
    List<int[]> groups =
        shared != null
            ? ExclusiveGroups.proved(shared)
            : overflowed ? List.of() : ExclusiveGroups.declared(net);
    Packing packing = Packing.of(net.placeCount(), groups, counterBits);
    discard();
    long[] initial = new long[packing.words()];
    if (packing.pack(net.initial(), initial)) {
      ReachableMarkings fresh = new ReachableMarkings(net, packing, maxDepth, heap);
      space = fresh;
      int number = fresh.markings.new Writer().add(initial, 0, packing.hash(initial, 0));
      fresh.frontier.finish(IntArrayList.newListWith(number), -1);
    } else {
      widen(null);
    }
  }

  private synchronized void widen(@Nullable ReachableMarkings failed) {
    if (failed != space) {
      return;
    }
    if (counterBits == Packing.WIDEST && overflowed) {
      end();
    } else {
      overflowed = true;
      counterBits = Math.min(Packing.WIDEST, 2 * counterBits);
      restart();
    }
  }

  /** Every thread has passed the lock of the drained frontier, as {@code exhausted} requires. */
  private synchronized void conclude(ReachableMarkings drained) {
    if (!ended && !drained.frontier.wasCut()) {
      completed = drained;
      if (shared != null) {
        shared.exhausted();
      }
    }
    end();
  }

  private synchronized void end() {
    ended = true;
    discard();
  }

  private void discard() {
    ReachableMarkings old = space;
    space = null;
    if (old != null) {
      old.markings.release();
    }
  }
}
