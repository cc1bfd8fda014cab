package kong.oracle.pairs;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import kong.model.Arcs;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.oracle.core.SafeNetView;
import kong.oracle.core.SymmetricClosure;
import org.jspecify.annotations.Nullable;

/**
 * The least set of pairs that holds those of the initial marking and is closed under firing
 * (Kovalyov, 1992; h² in planning). Every other pair is never marked.
 *
 * <p>A transition may fire if its inputs are pairwise in the set, and {@code twice} where a weight
 * is above 1. What may stay marked is what pairs with every input, and the inputs that are {@code
 * twice}; that pairs with each output. An output that may stay, or has a weight above 1, is {@code
 * twice}. No safety is assumed. Known 0s prune each step, and known 1s are a head start: any closed
 * set that holds the initial pairs is an invariant.
 */
public final class PairInvariant {
  /** Above this many new cells in a row, one transposition of the matrix is the cheaper mirror. */
  private static final int MIRROR_LIMIT = 256;

  private final SafeNetView net;
  private final ConcurrencyRelation known;
  private final BitMatrix pairs;
  private final long[] twice;
  private final @Nullable Consistency consistency;
  private final long[] stay;
  private final long[] news;
  private final long[] changedAt;
  private final long[] firedAt;
  private long time = 1;
  private boolean lopsided;
  private boolean mirrorByCell;

  /**
   * Reads {@code known}, which other threads may add to.
   *
   * @param traps if given, a transition fires beside a place only where these can stay marked
   */
  public PairInvariant(SafeNetView net, ConcurrencyRelation known, @Nullable Traps traps) {
    this.net = net;
    this.known = known;
    pairs = known.sure().copy();
    twice = known.twice().sure().clone();
    consistency = traps == null ? null : new Consistency(traps, pairs);
    stay = Bits.empty(net.places());
    news = Bits.empty(net.places());
    changedAt = new long[net.places()];
    firedAt = new long[net.transitions()];
  }

  /** The pairs that may be marked together, once {@link #close} has succeeded. */
  public BitMatrix pairs() {
    return pairs;
  }

  /** The places that may hold two tokens, once {@link #close} has succeeded. */
  public long[] twice() {
    return twice;
  }

  /** Computes the fixpoint, unless {@code proceed} turns false first. */
  public boolean close(BooleanSupplier proceed) {
    long[] initial = net.net.initial().support();
    for (int p : Bits.toArray(initial)) {
      Bits.or(pairs.row(p), initial);
      if (net.net.initial().tokens(p) > 1) {
        Bits.set(twice, p);
      }
    }
    int[] order = net.flowOrder();
    lopsided = true;
    Arrays.fill(changedAt, time);
    for (int sweep = 0; ; sweep++) {
      // The first sweep makes do with the rows as they were copied, which saves a transposition.
      if (lopsided && sweep > 0) {
        lopsided = false;
        SymmetricClosure.unionAlone(pairs);
        Arrays.fill(changedAt, ++time);
      }
      mirrorByCell = stay.length <= 16 || sweep > 12;
      long before = time;
      for (int t : order) {
        if (consistency != null || isStale(t)) {
          firedAt[t] = time;
          if (!proceed.getAsBoolean() || !fire(t, proceed)) {
            return false;
          }
        }
      }
      if (time == before && !lopsided) {
        return true;
      }
    }
  }

  private boolean isStale(int t) {
    for (int p : net.pre[t]) {
      if (changedAt[p] > firedAt[t]) {
        return true;
      }
    }
    return net.pre[t].length == 0;
  }

  private boolean fire(int t, BooleanSupplier proceed) {
    Arcs pre = net.net.pre(t);
    Arcs post = net.net.post(t);
    if (post.isEmpty() || pre.equals(post) || !mayFire(pre) || !mayStay(pre, post)) {
      return true;
    }
    if (consistency != null && isNews(t, post)) {
      if (!consistency.assume(pre.nodes())) {
        return true;
      }
      for (int q = Bits.next(news, 0); q >= 0; q = Bits.next(news, q + 1)) {
        if (!consistency.admits(q)) {
          Bits.clear(stay, q);
        }
        if (!proceed.getAsBoolean()) {
          return false;
        }
      }
    }
    for (int i = 0; i < post.size(); i++) {
      int p = post.node(i);
      if ((post.weight(i) > 1 || Bits.get(stay, p)) && !Bits.get(twice, p)) {
        Bits.set(twice, p);
        changedAt[p] = ++time;
      }
    }
    for (int p : post.nodes()) {
      Bits.set(stay, p);
    }
    // A place that is only read pairs with what stays already.
    for (int p : net.put[t]) {
      add(p);
    }
    return true;
  }

  private boolean mayFire(Arcs pre) {
    if (pre.isEmpty()) {
      for (int p = 0; p < pairs.size(); p++) {
        if (pairs.get(p, p)) {
          Bits.set(stay, p);
        } else {
          Bits.clear(stay, p);
        }
      }
      return true;
    }
    Bits.copy(stay, pairs.row(pre.node(0)));
    for (int i = 1; i < pre.size(); i++) {
      Bits.and(stay, pairs.row(pre.node(i)));
    }
    for (int i = 0; i < pre.size(); i++) {
      if (!Bits.get(stay, pre.node(i)) || (pre.weight(i) > 1 && !Bits.get(twice, pre.node(i)))) {
        return false;
      }
    }
    return true;
  }

  /** Narrows {@link #stay} to what may be left once the inputs are taken; false if t is dead. */
  private boolean mayStay(Arcs pre, Arcs post) {
    for (int p : post.nodes()) {
      if (pre.weightOf(p) == 0) {
        Bits.and(stay, known.possible().row(p));
      }
    }
    for (int p : pre.nodes()) {
      if (!Bits.get(twice, p)) {
        Bits.clear(stay, p);
      }
    }
    for (int i = 0; i < post.size(); i++) {
      int p = post.node(i);
      if (!known.possible().get(p, p)) {
        return false;
      }
      if (!Bits.get(known.twice().possible(), p)) {
        if (post.weight(i) > 1) {
          return false;
        }
        Bits.clear(stay, p);
      }
    }
    return true;
  }

  /** Puts in {@link #news} the places whose staying would add a cell; false if firing adds none. */
  private boolean isNews(int t, Arcs post) {
    Arrays.fill(news, 0);
    boolean any = !post.isOrdinary();
    for (int p : net.put[t]) {
      long[] row = pairs.row(p);
      for (int w = 0; w < news.length; w++) {
        news[w] |= stay[w] & ~row[w];
      }
      for (int i = 0; i < post.size() && !any; i++) {
        any = !Bits.get(row, post.node(i));
      }
    }
    for (int p : post.nodes()) {
      if (Bits.get(stay, p) && !Bits.get(twice, p)) {
        Bits.set(news, p);
      }
    }
    return any || !Bits.isEmpty(news);
  }

  private void add(int p) {
    long[] row = pairs.row(p);
    int count = 0;
    for (int w = 0; w < row.length; w++) {
      long added = stay[w] & ~row[w];
      if (added != 0) {
        row[w] |= added;
        changedAt[p] = ++time;
        count += Long.bitCount(added);
        if (count > MIRROR_LIMIT && !mirrorByCell) {
          lopsided = true;
          continue;
        }
        for (; added != 0; added &= added - 1) {
          int q = w << 6 | Bits.lowest(added);
          Bits.set(pairs.row(q), p);
          changedAt[q] = time;
        }
      }
    }
  }
}
