package kong.oracle.search;

import kong.model.Arcs;
import kong.model.Marking;
import kong.model.Net;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** Checks and trims firing sequences, from the net's own arcs and nothing else. */
public final class Sequences {
  private Sequences() {}

  /**
   * The marking that a sequence leads to from the initial one.
   *
   * @throws IllegalStateException if a transition is not enabled in its turn
   */
  public static Marking replay(Net net, int[] sequence) {
    long[] tokens = net.initial().toArray();
    for (int t : sequence) {
      fire(net, t, tokens);
    }
    return Marking.of(tokens);
  }

  /**
   * The sequence, once it has been replayed to a target.
   *
   * @throws IllegalStateException if it does not get there
   */
  public static int[] confirm(Net net, int[] sequence, Target target) {
    if (!target.accepts(replay(net, sequence).toArray())) {
      throw new IllegalStateException("a firing sequence misses its target");
    }
    return sequence;
  }

  /**
   * The firings that it takes to cover {@code least}, out of a sequence that does. Walks backward
   * with what the rest needs, and skips a firing if that was there before it.
   */
  public static int[] trim(Net net, int[] sequence, Marking least) {
    long[] tokens = replay(net, sequence).toArray();
    long[] need = least.toArray();
    IntArrayList kept = new IntArrayList();
    for (int i = sequence.length - 1; i >= 0; i--) {
      Arcs post = net.post(sequence[i]);
      add(tokens, post, -1);
      add(tokens, net.pre(sequence[i]), 1);
      boolean needed = false;
      for (int p : post.nodes()) {
        needed |= tokens[p] < need[p];
      }
      if (needed) {
        kept.add(sequence[i]);
        for (int j = 0; j < post.size(); j++) {
          need[post.node(j)] = Math.max(0, need[post.node(j)] - post.weight(j));
        }
        add(need, net.pre(sequence[i]), 1);
      }
    }
    return kept.size() == sequence.length ? sequence : kept.reverseThis().toArray();
  }

  /** Fires a transition in place, or throws as {@link #replay} does. */
  static void fire(Net net, int t, long[] tokens) {
    if (!net.pre(t).isCoveredBy(tokens)) {
      throw new IllegalStateException(net.transitionId(t) + " is not enabled in its turn");
    }
    add(tokens, net.pre(t), -1);
    add(tokens, net.post(t), 1);
  }

  private static void add(long[] tokens, Arcs arcs, int sign) {
    for (int i = 0; i < arcs.size(); i++) {
      tokens[arcs.node(i)] = Math.addExact(tokens[arcs.node(i)], sign * arcs.weight(i));
    }
  }
}
