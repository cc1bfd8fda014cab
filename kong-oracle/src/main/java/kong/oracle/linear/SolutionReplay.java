package kong.oracle.linear;

import java.util.SplittableRandom;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.oracle.core.SharedRelation;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Tries to turn a solution of the state equation into a run: it fires, in random order, each
 * transition as often as the solution says. That finds 1s at the end of long and exact sequences.
 */
final class SolutionReplay {
  private static final int MOST_STEPS = 2000;
  private static final long MOST_TOKENS = Integer.MAX_VALUE;

  private final SharedRelation board;
  private final Net net;
  private final SplittableRandom random;

  SolutionReplay(SharedRelation board) {
    this.board = board;
    net = board.net();
    random = new SplittableRandom(board.options().seed());
  }

  /** Takes how often each transition should fire, and tells the board what one attempt shows. */
  void attempt(double[] firings) {
    long[] tokens = net.initial().toArray();
    long[] marked = net.initial().support();
    double[] left = firings.clone();
    IntArrayList wanted = new IntArrayList();
    for (int t = 0; t < left.length; t++) {
      if (left[t] > StateEquation.ROUNDING) {
        wanted.add(t);
      }
    }
    for (int step = 0; step < MOST_STEPS; step++) {
      int t = choose(wanted, left, tokens);
      if (t < 0) {
        return;
      }
      left[t]--;
      fire(t, tokens, marked);
    }
  }

  /** An enabled transition, by a chance in proportion to what is left of it; or -1. */
  private int choose(IntArrayList wanted, double[] left, long[] tokens) {
    int chosen = -1;
    double total = 0;
    for (int i = 0; i < wanted.size(); i++) {
      int t = wanted.get(i);
      if (left[t] > StateEquation.ROUNDING && isEnabled(t, tokens)) {
        total += left[t];
        chosen = random.nextDouble() * total <= left[t] ? t : chosen;
      }
    }
    return chosen;
  }

  private boolean isEnabled(int t, long[] tokens) {
    Arcs pre = net.pre(t);
    for (int i = 0; i < pre.size(); i++) {
      if (tokens[pre.node(i)] < pre.weight(i)) {
        return false;
      }
    }
    return true;
  }

  /** Drops tokens rather than overflow, which leaves a run that a real one covers. */
  private void fire(int t, long[] tokens, long[] marked) {
    Arcs pre = net.pre(t);
    Arcs post = net.post(t);
    for (int i = 0; i < pre.size(); i++) {
      tokens[pre.node(i)] -= pre.weight(i);
      if (tokens[pre.node(i)] == 0) {
        Bits.clear(marked, pre.node(i));
      }
    }
    for (int i = 0; i < post.size(); i++) {
      int p = post.node(i);
      tokens[p] = Math.min(MOST_TOKENS, tokens[p]) + Math.min(MOST_TOKENS, post.weight(i));
      Bits.set(marked, p);
    }
    for (int p : post.nodes()) {
      board.addSure(p, marked);
    }
  }
}
