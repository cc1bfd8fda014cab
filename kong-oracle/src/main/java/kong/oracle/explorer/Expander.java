package kong.oracle.explorer;

import kong.model.Arcs;
import kong.model.bits.Bits;
import kong.oracle.core.SharedRelation;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * One thread's part of a {@link Sweep}: it takes markings off the frontier and adds their
 * successors, a batch at a time, so that the cache misses of the batch overlap.
 *
 * <p>A pair of a new marking is either a pair of its parent or has a place that the firing filled,
 * so only the rows of those places are written.
 */
public final class Expander {
  /** How a step ended. */
  enum Step {
    WORKED,
    IDLE,
    /** A reachable marking does not fit the packing, and the sweep can never end. */
    OVERFLOWED
  }

  private static final int BATCH = 128;

  final Sweep sweep;
  private final InputIndex index;
  private final @Nullable SharedRelation board;
  private final Packing packing;
  private final MarkingSet.Writer writer;
  private final int words;
  private final int quota;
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
  private long sinceNews;

  Expander(Sweep sweep, InputIndex index, @Nullable SharedRelation board) {
    this.sweep = sweep;
    this.index = index;
    this.board = board;
    packing = sweep.packing;
    writer = sweep.markings.new Writer();
    words = packing.words();
    int transitions = sweep.net.transitionCount();
    quota = (int) Math.max(1, Math.min(256, (1 << 20) / ((transitions + 16L) * words)));
    scratch = index.newScratch();
    candidates = new int[transitions + 1];
    marked = Bits.empty(sweep.net.placeCount());
    successors = new long[BATCH * words];
  }

  /** The markings that this thread found since one of them last closed a cell. */
  long sinceNews() {
    return sinceNews;
  }

  Step step() {
    int depth = sweep.frontier.take(quota, taken);
    if (depth < 0) {
      return Step.IDLE;
    }
    found.clear();
    for (int i = 0; i < taken.size(); i++) {
      int number = taken.get(i);
      if (!expand(sweep.markings.block(number), sweep.markings.offset(number))) {
        return Step.OVERFLOWED;
      }
    }
    flush();
    sweep.frontier.finish(found, depth);
    return Step.WORKED;
  }

  private boolean expand(long[] block, int at) {
    packing.support(block, at, marked);
    int count = index.find(marked, scratch, candidates);
    for (int i = 0; i < count; i++) {
      PackedTransition transition = sweep.transition(candidates[i]);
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
      touched[k] = sweep.markings.touch(hashes[k]);
    }
    for (int k = 0; k < pending; k++) {
      touched[k] = sweep.markings.touchMarking(touched[k]);
    }
    for (int k = 0; k < pending; k++) {
      int number = writer.add(successors, k * words, hashes[k]);
      if (number >= 0) {
        found.add(number);
        if (board != null) {
          report(board, k);
        }
      }
    }
    pending = 0;
  }

  private void report(SharedRelation to, int k) {
    sinceNews++;
    packing.support(successors, k * words, marked);
    for (int p : sweep.transition(fired[k]).gainers()) {
      if (to.addSure(p, marked) > 0) {
        sinceNews = 0;
      }
      if (packing.tokens(successors, k * words, p) > 1) {
        to.addTwice(p);
      }
    }
  }

  /** The board sees the marking that did not fit, and objects if it was held to be impossible. */
  private void reportOverflow(long[] block, int at, int transition) {
    if (board == null) {
      return;
    }
    long[] tokens = new long[sweep.net.placeCount()];
    packing.unpack(block, at, tokens);
    Arcs pre = sweep.net.pre(transition);
    Arcs post = sweep.net.post(transition);
    for (int i = 0; i < pre.size(); i++) {
      tokens[pre.node(i)] -= pre.weight(i);
    }
    for (int i = 0; i < post.size(); i++) {
      tokens[post.node(i)] = Math.min(2, tokens[post.node(i)]) + Math.min(2, post.weight(i));
    }
    report(board, tokens);
  }

  /** Records all that a reachable, or coverable, marking shows. */
  public static void report(SharedRelation board, long[] tokens) {
    for (int p = 0; p < tokens.length; p++) {
      if (tokens[p] > 1) {
        board.addTwice(p);
      }
    }
    board.addMarking(KarpMiller.support(tokens));
  }
}
