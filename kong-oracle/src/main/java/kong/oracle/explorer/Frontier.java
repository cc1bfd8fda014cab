package kong.oracle.explorer;

import java.util.ArrayDeque;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * The markings whose successors are still to be found, first in first out, as spans of their
 * numbers. Depths are exact when one thread does the work.
 */
final class Frontier {
  private record Span(int from, int to, int depth) {}

  private final ArrayDeque<Span> spans = new ArrayDeque<>();
  private final int maxDepth;

  /** The steps under way. The first is that which adds the initial marking, at parent depth -1. */
  private int takers = 1;

  private long count;
  private boolean cut;

  /** Markings at {@code maxDepth} are never handed out; a negative one is no limit. */
  Frontier(int maxDepth) {
    this.maxDepth = maxDepth;
  }

  /** Moves up to {@code quota} markings to {@code into}. Answers their depth, or -1 if none. */
  synchronized int take(int quota, IntArrayList into) {
    into.clear();
    if (spans.isEmpty()) {
      return -1;
    }
    // Counted first: if the heap runs out below, the frontier must never look drained.
    takers++;
    int depth = spans.getFirst().depth;
    while (into.size() < quota && !spans.isEmpty() && spans.getFirst().depth == depth) {
      Span span = spans.removeFirst();
      int end = span.from + Math.min(span.to - span.from, quota - into.size());
      for (int number = span.from; number < end; number++) {
        into.add(number);
      }
      if (end < span.to) {
        spans.addFirst(new Span(end, span.to, depth));
      }
    }
    return depth;
  }

  /** Ends a {@link #take} with the new markings that it led to. */
  synchronized void finish(IntArrayList found, int parentDepth) {
    int depth = maxDepth < 0 ? 0 : parentDepth + 1;
    for (int start = 0, end = 0; start < found.size(); start = end) {
      while (end < found.size() && found.get(end) - found.get(start) == end - start) {
        end++;
      }
      if (depth == maxDepth) {
        cut = true;
      } else {
        spans.addLast(new Span(found.get(start), found.get(end - 1) + 1, depth));
      }
    }
    count += found.size();
    takers--;
  }

  /** Whether nothing waits and no thread can add anything. */
  synchronized boolean isDrained() {
    return takers == 0 && spans.isEmpty();
  }

  /** Whether the depth limit kept a marking from being expanded. */
  synchronized boolean wasCut() {
    return cut;
  }

  /** The markings found so far. */
  synchronized long count() {
    return count;
  }
}
