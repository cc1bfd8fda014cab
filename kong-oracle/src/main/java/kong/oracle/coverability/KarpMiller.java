package kong.oracle.coverability;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import kong.model.Arcs;
import kong.model.Marking;
import kong.model.Net;
import kong.oracle.explorer.InputIndex;
import kong.oracle.schedule.MemoryQuota;
import org.jspecify.annotations.Nullable;

/**
 * One search for markings that cover all the reachable ones (Karp and Miller, 1969).
 *
 * <p>A marking that exceeds an ancestor can be pumped, so the places that grew get ω. A marking
 * that another covers is not expanded, but its descendants stay, which keeps the search complete
 * (Valmari and Hansen, 2012). It ends on every net, and costs the square of the markings kept.
 *
 * <p>Counts above a cap are rounded. As more tokens never disable a transition, rounding down gives
 * only coverable markings, and rounding up to ω still covers every reachable one.
 */
final class KarpMiller {
  static final long OMEGA = Long.MAX_VALUE;

  private static final class Node {
    final long[] tokens;
    final @Nullable Node parent;

    /** The marked places, folded into one word: a quick way to see that it covers nothing. */
    final long signature;

    boolean covered;

    Node(long[] tokens, @Nullable Node parent) {
      this.tokens = tokens;
      this.parent = parent;
      long folded = 0;
      for (int p = 0; p < tokens.length; p++) {
        folded |= tokens[p] > 0 ? 1L << p : 0;
      }
      signature = folded;
    }

    boolean covers(Node other) {
      if ((other.signature & ~signature) != 0) {
        return false;
      }
      for (int p = 0; p < tokens.length; p++) {
        if (tokens[p] < other.tokens[p]) {
          return false;
        }
      }
      return true;
    }
  }

  private final Net net;
  private final InputIndex index;
  private final long cap;
  private final boolean roundUp;
  private final List<Node> maximal = new ArrayList<>();
  private final ArrayDeque<Node> waiting = new ArrayDeque<>();
  private boolean rounded;

  /** The cap must be below ω. */
  KarpMiller(Net net, InputIndex index, long cap, boolean roundUp) {
    this.net = net;
    this.index = index;
    this.cap = cap;
    this.roundUp = roundUp;
  }

  /** Whether a count was rounded. If not, the markings found are exact both ways. */
  boolean rounded() {
    return rounded;
  }

  /** Shows each marking kept to {@code found}. Answers whether the search came to its end. */
  boolean run(MemoryQuota heap, BooleanSupplier proceed, Consumer<Marking> found) {
    long nodeBytes = 8L * net.placeCount() + 64;
    long reserved = 0;
    int[] scratch = index.newScratch();
    int[] candidates = new int[net.transitionCount() + 1];
    long[] initial = net.initial().toArray();
    Arrays.setAll(initial, p -> round(initial[p], 0));
    keep(new Node(initial, null));
    found.accept(Marking.of(initial));
    try {
      while (!waiting.isEmpty()) {
        Node node = waiting.removeLast();
        int count = index.find(Marking.of(node.tokens).support(), scratch, candidates);
        for (int i = 0; i < count && !node.covered; i++) {
          if (!proceed.getAsBoolean()) {
            return false;
          }
          Node next = successor(node, candidates[i]);
          if (next != null) {
            if (!heap.reserve(nodeBytes)) {
              return false;
            }
            reserved += nodeBytes;
            keep(next);
            found.accept(Marking.of(next.tokens));
          }
        }
      }
      return true;
    } finally {
      heap.release(reserved);
    }
  }

  /**
   * Answers null if the transition is not enabled, or leads to a marking that is covered already.
   */
  private @Nullable Node successor(Node node, int transition) {
    long[] tokens = node.tokens.clone();
    Arcs pre = net.pre(transition);
    Arcs post = net.post(transition);
    for (int i = 0; i < pre.size(); i++) {
      int p = pre.node(i);
      if (tokens[p] < pre.weight(i)) {
        return null;
      }
      tokens[p] -= tokens[p] == OMEGA ? 0 : pre.weight(i);
    }
    for (int i = 0; i < post.size(); i++) {
      int p = post.node(i);
      tokens[p] = tokens[p] == OMEGA ? OMEGA : round(tokens[p], post.weight(i));
    }
    Node next = new Node(tokens, node);
    for (int i = maximal.size() - 1; i >= 0; i--) {
      if (maximal.get(i).covers(next)) {
        return null;
      }
    }
    for (Node ancestor = node; ancestor != null; ancestor = ancestor.parent) {
      if (next.covers(ancestor)) {
        for (int p = 0; p < tokens.length; p++) {
          tokens[p] = tokens[p] > ancestor.tokens[p] ? OMEGA : tokens[p];
        }
      }
    }
    return next;
  }

  private long round(long tokens, long more) {
    if (more <= cap - tokens) {
      return tokens + more;
    }
    rounded = true;
    return roundUp ? OMEGA : cap;
  }

  private void keep(Node node) {
    for (Node old : maximal) {
      old.covered = node.covers(old);
    }
    maximal.removeIf(old -> old.covered);
    maximal.add(node);
    waiting.addLast(node);
  }
}
