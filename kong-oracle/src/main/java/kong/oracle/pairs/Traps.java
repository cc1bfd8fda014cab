package kong.oracle.pairs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import kong.model.behaviour.Cliques;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.model.bits.Hashes;
import kong.oracle.core.SafeNetView;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;

/**
 * Finds initially marked traps, which are sets of places of which at least one is always marked.
 * Each transition that can take a token from such a set puts one back.
 *
 * <p>They are grown greedily from a place, forward and backward, out of places known to exclude
 * each other. So most are "exactly one of these" sets, the local states of one process.
 */
public final class Traps {
  private final SafeNetView net;
  private final BitMatrix possible;
  private final List<int[]> sets = new ArrayList<>();
  private final LongHashSet hashes = new LongHashSet();

  /** By place: the number of traps found that hold it. */
  private final int[] covered;

  private final boolean[] dead;

  /** By transition: {@link #stamp} if it has an output, or an input, in the growing set. */
  private final int[] refilled;

  private final int[] drained;
  private final long[] initial;
  private final long[] members;
  private final long[] concurrent;
  private final IntArrayList queue = new IntArrayList();
  private int stamp;
  private long work;

  /** Finds traps through as many places as it can, in time about linear in the net. */
  public Traps(SafeNetView net, BitMatrix possible, BooleanSupplier proceed) {
    this.net = net;
    this.possible = possible;
    covered = new int[net.places()];
    dead = new boolean[net.transitions()];
    refilled = new int[net.transitions()];
    drained = new int[net.transitions()];
    initial = net.net.initial().support();
    members = Bits.empty(net.places());
    concurrent = Bits.empty(net.places());
    for (int t = 0; t < dead.length && proceed.getAsBoolean(); t++) {
      dead[t] =
          !Cliques.mayBe(net.pre[t], possible::get)
              || !Cliques.mayBe(net.net.post(t).nodes(), possible::get);
    }
    long limit = 3_000_000 + 100 * net.net.arcCount();
    for (int wanted = 1; wanted <= 2; wanted++) {
      for (int p = 0; p < covered.length && work < limit && proceed.getAsBoolean(); p++) {
        if (covered[p] < wanted && possible.get(p, p) && grow(p)) {
          keep();
        }
      }
    }
  }

  /** Returns the traps, each sorted. The caller must not write to them. */
  public List<int[]> sets() {
    return sets;
  }

  private boolean grow(int seed) {
    stamp++;
    queue.clear();
    Arrays.fill(members, 0);
    Arrays.fill(concurrent, 0);
    add(seed);
    int forward = 0;
    int backward = 0;
    // Forced choices come first, so that free ones can follow them.
    IntArrayList choices = new IntArrayList();
    while (forward < queue.size() || backward < queue.size() || choices.notEmpty()) {
      if (forward < queue.size()) {
        for (int t : net.net.consumers(queue.get(forward++)).nodes()) {
          if (!dead[t] && refilled[t] != stamp && !extend(t, true, choices)) {
            return false;
          }
        }
      } else if (backward < queue.size()) {
        for (int t : net.net.producers(queue.get(backward++)).nodes()) {
          if (!dead[t] && drained[t] != stamp) {
            extend(t, false, choices);
          }
        }
      } else {
        int choice = choices.removeAtIndex(choices.size() - 1);
        int t = choice < 0 ? ~choice : choice;
        if ((choice < 0 ? drained[t] : refilled[t]) != stamp) {
          int best = best(choice < 0 ? net.pre[t] : net.net.post(t).nodes());
          if (choice >= 0 || !Bits.get(concurrent, best)) {
            add(best);
          }
        }
      }
    }
    return Bits.intersects(members, initial);
  }

  /** Gives t an output, or an input, in the set. Returns false if it has none. */
  private boolean extend(int t, boolean output, IntArrayList choices) {
    int[] side = output ? net.net.post(t).nodes() : net.pre[t];
    int only = -1;
    int exclusive = 0;
    work += side.length;
    for (int p : side) {
      if (!Bits.get(concurrent, p)) {
        only = p;
        exclusive++;
      }
    }
    if (exclusive == 1) {
      add(only);
    } else if (exclusive > 1 || (output && side.length > 0)) {
      choices.add(output ? t : ~t);
    }
    return side.length > 0;
  }

  /** Prefers a place that excludes all members, and then one that is in few traps so far. */
  private int best(int[] side) {
    int best = side[0];
    for (int p : side) {
      if (rank(p) < rank(best)) {
        best = p;
      }
    }
    return best;
  }

  private long rank(int p) {
    return (Bits.get(concurrent, p) ? 1L << 32 : 0) + covered[p];
  }

  private void add(int p) {
    Bits.set(members, p);
    Bits.or(concurrent, possible.row(p));
    queue.add(p);
    int[] producers = net.net.producers(p).nodes();
    int[] consumers = net.net.consumers(p).nodes();
    for (int t : producers) {
      refilled[t] = stamp;
    }
    for (int t : consumers) {
      drained[t] = stamp;
    }
    work += producers.length + consumers.length + members.length / 4;
  }

  private void keep() {
    long hash = 0;
    int[] set = Bits.toArray(members);
    for (int p : set) {
      hash = (hash + p + 1) * Hashes.GOLDEN;
      covered[p]++;
    }
    if (hashes.add(hash)) {
      sets.add(set);
    }
  }
}
