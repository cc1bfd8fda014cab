package kong.oracle.explorer;

import java.util.List;
import java.util.Optional;
import kong.model.Net;
import kong.oracle.core.SharedRelation;
import kong.oracle.schedule.MemoryQuota;
import kong.oracle.schedule.TaskContext;
import org.jspecify.annotations.Nullable;

/**
 * A breadth-first search of the reachable markings, which any number of tasks may work on.
 *
 * <p>Counters start as narrow as the initial marking allows. When one would overflow, the search
 * starts again with twice the bits, which happens six times at most. It also starts again, once, if
 * the 0s found meanwhile pack a marking in far fewer words.
 */
final class PackedSearch {
  private static final long REPACK_AT = 20_000;
  private static final double PATIENCE = 100_000;
  private static final double LEAST_WEIGHT = 0.15;

  private final Net net;
  private final MemoryQuota heap;
  private final @Nullable SharedRelation board;
  private final int maxDepth;
  private @Nullable InputIndex index;
  private volatile @Nullable Sweep sweep;
  private @Nullable Sweep completed;
  private int counterBits = 1;
  private boolean overflowed;
  private volatile boolean repacked;
  private volatile boolean ended;

  /** With a board, tells it of each marking. A limit on the depth allows one task only. */
  PackedSearch(Net net, MemoryQuota heap, @Nullable SharedRelation board, int maxDepth) {
    this.net = net;
    this.heap = heap;
    this.board = board;
    this.maxDepth = maxDepth;
    repacked = board == null;
  }

  /** The body of a task. When one returns, for whatever reason, the others follow. */
  void work(TaskContext turn) {
    try {
      Expander expander = null;
      while (!ended && turn.proceed()) {
        if (expander == null || expander.sweep != sweep) {
          expander = join();
        } else {
          advance(expander, turn);
        }
      }
    } catch (MarkingSet.FullException full) {
      // The markings seen so far have been reported, and no more can be stored.
    } finally {
      end();
    }
  }

  /** The sweep that found every reachable marking, if one did. */
  synchronized Optional<Sweep> completed() {
    return Optional.ofNullable(completed);
  }

  private void advance(Expander expander, TaskContext turn) {
    Sweep mine = expander.sweep;
    Expander.Step step;
    try {
      step = expander.step();
    } catch (MarkingSet.FullException full) {
      if (mine == sweep) {
        throw full;
      }
      return;
    }
    if (step == Expander.Step.OVERFLOWED) {
      widen(mine);
    } else if (mine.frontier.isDrained()) {
      conclude(mine);
    } else if (step == Expander.Step.IDLE) {
      turn.rest();
    } else if (board != null) {
      double futility = expander.sinceNews() * (double) mine.packing.words() / PATIENCE;
      turn.weigh(Math.max(LEAST_WEIGHT, 1 / (1 + futility)));
      if (!repacked && mine.frontier.count() > REPACK_AT) {
        repack(mine);
      }
    }
  }

  private synchronized @Nullable Expander join() {
    if (index == null) {
      index = new InputIndex(net);
      for (int p = 0; p < net.placeCount(); p++) {
        counterBits = Math.max(counterBits, Packing.bitsFor(net.initial().tokens(p)));
      }
      if (board != null) {
        Expander.report(board, net.initial().toArray());
      }
      restart(packing());
    }
    Sweep current = sweep;
    return current == null ? null : new Expander(current, index, board);
  }

  private Packing packing() {
    List<int[]> groups =
        board != null ? Groups.proved(board) : overflowed ? List.of() : Groups.declared(net);
    return Packing.of(net.placeCount(), groups, counterBits);
  }

  private void restart(Packing packing) {
    discard();
    long[] initial = new long[packing.words()];
    if (ended) {
      return;
    }
    if (packing.pack(net.initial(), initial)) {
      sweep = new Sweep(net, packing, initial, maxDepth, heap);
    } else {
      widen(null);
    }
  }

  private synchronized void widen(@Nullable Sweep failed) {
    if (failed != sweep) {
      return;
    }
    if (counterBits == Packing.WIDEST && overflowed) {
      end();
    } else {
      overflowed = true;
      counterBits = Math.min(Packing.WIDEST, 2 * counterBits);
      restart(packing());
    }
  }

  private synchronized void repack(Sweep loose) {
    if (!repacked && loose == sweep) {
      repacked = true;
      Packing tight = packing();
      if (3 * tight.words() <= 2 * loose.packing.words()) {
        restart(tight);
      }
    }
  }

  private synchronized void conclude(Sweep drained) {
    if (!ended && !drained.frontier.wasCut()) {
      completed = drained;
      if (board != null) {
        board.exhausted();
      }
    }
    end();
  }

  private synchronized void end() {
    ended = true;
    discard();
  }

  private void discard() {
    Sweep old = sweep;
    sweep = null;
    if (old != null) {
      old.markings.release();
    }
  }
}
