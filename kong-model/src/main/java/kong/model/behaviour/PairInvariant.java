package kong.model.behaviour;

import java.util.Arrays;
import java.util.function.LongPredicate;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.model.bits.SymmetricClosure;
import kong.model.relation.ConcurrencyRelation;
import org.jspecify.annotations.Nullable;

/**
 * The least set of pairs of places that holds those of the initial marking and is closed under
 * firing (Kovalyov, 1992; h² in planning). By induction, no other pair is ever marked.
 *
 * <p>A transition may fire if its inputs are pairwise in the set, and {@code twice} where a weight
 * is above 1. The places that may stay marked are those that pair with every input, and the inputs
 * that are {@code twice}; they pair with each output. An output that may stay, or has a weight
 * above 1, is {@code twice}. The net need not be safe.
 */
public final class PairInvariant {
  /**
   * Above this many new cells in a row, it is cheaper to transpose the matrix than to mirror each.
   */
  private static final int MIRROR_LIMIT = 256;

  private final Net net;
  private final long[][] rows;
  private final long[] twice;
  private final @Nullable ConcurrencyRelation known;
  private final long[] twicePossible;
  private final long[] stay;
  private final long[] changedAt;
  private long time = 1;
  private long cost;
  private boolean asymmetric = true;
  private boolean mirrorByCell;

  /**
   * Starts from nothing. With {@code safe}, it covers only the runs up to a second token in a
   * place.
   */
  public PairInvariant(Net net, boolean safe) {
    this(
        net,
        null,
        Bits.empty(net.placeCount()),
        safe ? Bits.empty(net.placeCount()) : Bits.full(net.placeCount()));
  }

  /**
   * Starts from the known 1s, since any closed set with the initial pairs is an invariant, and
   * prunes each step by the known 0s. Other threads may add to {@code known} meanwhile.
   */
  public PairInvariant(Net net, ConcurrencyRelation known) {
    this(net, known, known.twice().sure().clone(), known.twice().possible());
  }

  private PairInvariant(
      Net net, @Nullable ConcurrencyRelation known, long[] twice, long[] twicePossible) {
    this.net = net;
    this.known = known;
    this.twice = twice;
    this.twicePossible = twicePossible;
    rows = new long[net.placeCount()][];
    stay = Bits.empty(net.placeCount());
    changedAt = new long[net.placeCount()];
  }

  /** The pairs that may be marked together, once {@link #close} has succeeded. */
  public BitMatrix pairs() {
    return new BitMatrix(rows);
  }

  /** The places that may hold two tokens, once {@link #close} has succeeded. */
  public long[] twice() {
    return twice;
  }

  /**
   * Computes the fixpoint, by sweeps over the transitions whose inputs have gained a pair.
   *
   * @param proceed takes the work done since its last call, in about the time of one arc, and says
   *     whether to go on
   * @return false if it was told to stop
   */
  public boolean close(LongPredicate proceed) {
    long[] initial = net.initial().support();
    for (int p = 0; p < rows.length; p++) {
      if (!proceed.test(stay.length / 4)) {
        return false;
      }
      rows[p] = known == null ? new long[stay.length] : known.sure().row(p).clone();
      if (Bits.get(initial, p)) {
        Bits.or(rows[p], initial);
      }
      if (net.initial().tokens(p) > 1) {
        Bits.set(twice, p);
      }
    }
    int[] order = Siphons.flowOrder(net);
    long[] firedAt = new long[net.transitionCount()];
    Arrays.fill(changedAt, time);
    for (int sweep = 0; proceed.test(order.length); sweep++) {
      // The first sweep makes do with the rows as they were copied, which saves a transposition.
      if (asymmetric && sweep > 0) {
        asymmetric = false;
        if (!SymmetricClosure.unionAlone(pairs(), () -> proceed.test(0))) {
          return false;
        }
        Arrays.fill(changedAt, ++time);
        cost += (long) rows.length * stay.length;
      }
      // Cells are cheap to mirror in a small matrix, and in the late sweeps, which add few.
      mirrorByCell = stay.length <= 16 || sweep > 12;
      long before = time;
      for (int t : order) {
        if (changedSince(net.pre(t).nodes(), firedAt[t])) {
          firedAt[t] = time;
          fire(t);
          if (!proceed.test(cost)) {
            return false;
          }
          cost = 0;
        }
      }
      if (time == before && !asymmetric) {
        return true;
      }
    }
    return false;
  }

  private boolean changedSince(int[] inputs, long past) {
    for (int p : inputs) {
      if (changedAt[p] > past) {
        return true;
      }
    }
    return inputs.length == 0;
  }

  /** Whether the pairs allow the inputs of t. Once they are closed, false means that t is dead. */
  public boolean mayFire(int t) {
    Arcs pre = net.pre(t);
    for (int i = 0; i < pre.size(); i++) {
      int p = pre.node(i);
      if (i == 0) {
        Bits.copy(stay, rows[p]);
      } else {
        Bits.and(stay, rows[p]);
      }
      cost += 1 + stay.length / 4;
      if (!Bits.get(stay, p) || (pre.weight(i) > 1 && !Bits.get(twice, p))) {
        return false;
      }
    }
    return true;
  }

  private void fire(int t) {
    Arcs pre = net.pre(t);
    Arcs post = net.post(t);
    if (post.isEmpty() || pre.equals(post) || !mayFire(t) || !findStaying(pre, post)) {
      return;
    }
    for (int i = 0; i < post.size(); i++) {
      int p = post.node(i);
      if ((post.weight(i) > 1 || Bits.get(stay, p)) && !Bits.get(twice, p)) {
        Bits.set(twice, p);
        changedAt[p] = ++time;
      }
      Bits.set(stay, p);
    }
    for (int p : post.nodes()) {
      // A place that is only read pairs with what stays already.
      if (pre.weightOf(p) == 0) {
        pairWithStaying(p);
      }
    }
  }

  /**
   * Narrows {@link #stay}, which {@link #mayFire} has set, to the places that may be marked once
   * the inputs are taken. Returns false if the known 0s rule out the outputs.
   */
  private boolean findStaying(Arcs pre, Arcs post) {
    if (pre.isEmpty()) {
      Arrays.fill(stay, 0);
      for (int p = 0; p < rows.length; p++, cost++) {
        stay[p >>> 6] |= rows[p][p >>> 6] & 1L << p;
      }
    }
    for (int p : pre.nodes()) {
      if (!Bits.get(twice, p)) {
        Bits.clear(stay, p);
      }
    }
    for (int i = 0; i < post.size(); i++) {
      int p = post.node(i);
      boolean safe = !Bits.get(twicePossible, p);
      if ((safe && post.weight(i) > 1) || (known != null && !known.possible().get(p, p))) {
        return false;
      }
      if (safe) {
        Bits.clear(stay, p);
      }
      if (known != null && pre.weightOf(p) == 0) {
        Bits.and(stay, known.possible().row(p));
      }
    }
    return true;
  }

  private void pairWithStaying(int p) {
    long[] row = rows[p];
    int count = 0;
    cost += 1 + row.length / 4;
    for (int w = 0; w < row.length; w++) {
      long added = stay[w] & ~row[w];
      if (added != 0) {
        row[w] |= added;
        changedAt[p] = ++time;
        count += Long.bitCount(added);
        if (count > MIRROR_LIMIT && !mirrorByCell) {
          asymmetric = true;
          continue;
        }
        for (; added != 0; added &= added - 1, cost++) {
          int q = w << 6 | Bits.lowest(added);
          Bits.set(rows[q], p);
          changedAt[q] = time;
        }
      }
    }
  }
}
