package kong.oracle.explorer;

import kong.model.Arcs;
import kong.model.Marking;
import kong.model.bits.Bits;
import kong.oracle.core.SharedRelation;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * One thread's part of a {@link PackedSearch}. It takes markings off the frontier and adds their
 * successors, a batch at a time, so that the cache misses of the batch overlap.
 *
 * <p>A pair of a new marking is either a pair of its parent or has a place that the firing filled,
 * so only the rows of those places are written.
 */
final class Expander {
  /** How a step ended. */
  enum Status {
    WORKED,
    IDLE,
    /** A reachable marking does not fit the packing, so the search must start again. */
    OVERFLOWED
  }

  /** A larger batch overlaps more cache misses, until it no longer fits in the cache itself. */
  private static final int BATCH = 128;

  final ReachableMarkings space;
  private final InputIndex index;
  private final @Nullable SharedRelation shared;
  private final Packing packing;
  private final MarkingSet.Writer writer;
  private final int words;
  private final int markingsPerStep;
  private final IntArrayList taken = new IntArrayList();
  private final IntArrayList found = new IntArrayList();
  private final int[] scratch;
  private final int[] candidates;
  private final long[] marked;
  private final long[] successors;
  private final long[] hashes = new long[BATCH];
  private final long[] touched = new long[BATCH];
  private final int[] fired = new int[BATCH];
  private int pending;
  private long sinceProgress;

  Expander(ReachableMarkings space, InputIndex index, @Nullable SharedRelation shared) {
    this.space = space;
    this.index = index;
    this.shared = shared;
    packing = space.packing;
    writer = space.markings.new Writer();
    words = packing.words();
    int transitions = space.net.transitionCount();
    // A step does about a million word operations at most, so that the task polls often.
    markingsPerStep = (int) Math.max(1, Math.min(256, (1 << 20) / ((transitions + 16L) * words)));
    scratch = index.newScratch();
    candidates = new int[transitions + 1];
    marked = Bits.empty(space.net.placeCount());
    successors = new long[BATCH * words];
  }

  /** The markings that this thread found since one of them last decided a cell. */
  long sinceProgress() {
    return sinceProgress;
  }

  Status step() {
    int depth = space.frontier.take(markingsPerStep, taken);
    if (depth < 0) {
      return Status.IDLE;
    }
    found.clear();
    for (int i = 0; i < taken.size(); i++) {
      int number = taken.get(i);
      if (!expand(space.markings.block(number), space.markings.offset(number))) {
        return Status.OVERFLOWED;
      }
    }
    flush();
    space.frontier.finish(found, depth);
    return Status.WORKED;
  }

  private boolean expand(long[] block, int at) {
    packing.support(block, at, marked);
    int count = index.find(marked, scratch, candidates);
    for (int i = 0; i < count; i++) {
      PackedTransition transition = space.transition(candidates[i]);
      if (!transition.hasTokens(block, at)) {
        continue;
      }
      if (!transition.hasRoom(block, at)) {
        reportOverflow(block, at, candidates[i]);
        return false;
      }
      int to = pending * words;
      for (int w = 0; w < words; w++) {
        successors[to + w] = block[at + w];
      }
      transition.fire(successors, to);
      hashes[pending] = packing.hash(successors, to);
      fired[pending] = candidates[i];
      if (++pending == BATCH) {
        flush();
      }
    }
    return true;
  }

  private void flush() {
    for (int k = 0; k < pending; k++) {
      touched[k] = space.markings.touch(hashes[k]);
    }
    for (int k = 0; k < pending; k++) {
      touched[k] = space.markings.touchMarking(touched[k]);
    }
    for (int k = 0; k < pending; k++) {
      int number = writer.add(successors, k * words, hashes[k]);
      if (number >= 0) {
        found.add(number);
        if (shared != null) {
          report(shared, k);
        }
      }
    }
    pending = 0;
  }

  private void report(SharedRelation to, int k) {
    sinceProgress++;
    packing.support(successors, k * words, marked);
    for (int p : space.transition(fired[k]).gainers()) {
      if (to.addSure(p, marked) > 0) {
        sinceProgress = 0;
      }
      if (packing.tokens(successors, k * words, p) > 1) {
        to.addTwice(p);
      }
    }
  }

  /** Records the marking that did not fit, which is a clash if it was held to be impossible. */
  private void reportOverflow(long[] block, int at, int transition) {
    if (shared == null) {
      return;
    }
    long[] tokens = new long[space.net.placeCount()];
    packing.unpack(block, at, tokens);
    Arcs pre = space.net.pre(transition);
    Arcs post = space.net.post(transition);
    for (int i = 0; i < pre.size(); i++) {
      tokens[pre.node(i)] -= pre.weight(i);
    }
    for (int i = 0; i < post.size(); i++) {
      tokens[post.node(i)] = Math.min(2, tokens[post.node(i)]) + Math.min(2, post.weight(i));
    }
    shared.addMarking(Marking.of(tokens));
  }
}
