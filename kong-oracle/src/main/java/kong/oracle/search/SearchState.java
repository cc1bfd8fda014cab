package kong.oracle.search;

import java.util.Arrays;
import java.util.SplittableRandom;
import kong.model.Marking;
import kong.model.behaviour.Incidence;
import kong.model.bits.Bits;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * A marking, the sequence that led to it, and the places that miss their target. The places are
 * ranked, so that a search can attend to the first few. A step costs the arcs of its transition.
 */
final class SearchState {
  final Incidence incidence;
  final long[] wanted;
  final long[] tokens;
  final IntArrayList trail = new IntArrayList();

  /** The place of each rank. */
  final int[] order;

  final int[] rank;
  private final boolean exact;
  private final long[] wrong;

  /** The hash of a marking is linear in its tokens, so each transition adds a constant to it. */
  private final long[] hashStep;

  private long hash;

  SearchState(Incidence incidence, Marking start, Target target, SplittableRandom random) {
    this.incidence = incidence;
    wanted = target.tokens().toArray();
    exact = target.exact();
    tokens = start.toArray();
    order = new int[tokens.length];
    rank = new int[tokens.length];
    wrong = Bits.empty(tokens.length);
    long[] salt = new long[tokens.length];
    Arrays.setAll(salt, p -> random.nextLong());
    hashStep = new long[incidence.net().transitionCount()];
    for (int t : incidence.transitions()) {
      for (int i = 0; i < incidence.changed(t).length; i++) {
        hashStep[t] += salt[incidence.changed(t)[i]] * incidence.change(t)[i];
      }
    }
    for (int p = 0; p < tokens.length; p++) {
      place(p, p);
    }
  }

  void want(int p, long count) {
    wanted[p] = count;
    compare(p);
  }

  /** Gives a place a rank. The caller must end with a permutation. */
  void place(int p, int newRank) {
    order[newRank] = p;
    rank[p] = newRank;
    compare(p);
  }

  /** Moves a place to another rank, and shifts those in between by one. */
  void move(int p, int newRank) {
    int step = Integer.signum(newRank - rank[p]);
    for (int r = rank[p]; r != newRank; r += step) {
      place(order[r + step], r);
    }
    place(p, newRank);
  }

  /** The first rank, from this one on, whose place misses its target; else the number of places. */
  int nextWrong(int from) {
    int next = Bits.next(wrong, from);
    return next < 0 ? tokens.length : next;
  }

  long hash() {
    return hash;
  }

  long hashAfter(int t) {
    return hash + hashStep[t];
  }

  void fire(int t) {
    trail.add(t);
    step(t, 1);
  }

  /** Takes firings back until the trail has this length. */
  void rewind(int length) {
    while (trail.size() > length) {
      step(trail.removeAtIndex(trail.size() - 1), -1);
    }
  }

  private void step(int t, int sign) {
    incidence.apply(t, sign, tokens);
    hash += sign * hashStep[t];
    for (int p : incidence.changed(t)) {
      compare(p);
    }
  }

  private void compare(int p) {
    if (exact ? tokens[p] == wanted[p] : tokens[p] >= wanted[p]) {
      Bits.clear(wrong, rank[p]);
    } else {
      Bits.set(wrong, rank[p]);
    }
  }
}
