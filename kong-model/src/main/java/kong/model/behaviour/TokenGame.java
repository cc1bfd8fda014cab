package kong.model.behaviour;

import java.util.Arrays;
import java.util.SplittableRandom;
import kong.model.Arcs;
import kong.model.Marking;
import kong.model.Net;
import kong.model.bits.Bits;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Plays the token game on any net, with exact token counts. It refuses a firing that would
 * overflow.
 *
 * <p>A disabled transition watches one input that lacks tokens, the least shared, and is examined
 * again only when that place gains some. A transition that was enabled stays a candidate until it
 * is drawn and found disabled. So a step does not visit all the transitions around a shared place.
 */
public final class TokenGame {
  /** Follows the marking. Within a firing or a restart, it hears of all losses before any gain. */
  public interface Listener {
    void changed(int place, long before, long after);
  }

  /** More rivals spread the firings more evenly over the transitions, but make a step slower. */
  private static final int RIVALS = 3;

  private final Net net;
  private final SplittableRandom random;
  private final Listener listener;
  private final long[] tokens;
  private final long[] marked;

  /** The transitions that watch a place form a linked list, which ends with -1. */
  private final int[] firstWatcher;

  private final int[] nextWatcher;
  private final IntArrayList candidates = new IntArrayList();
  private final IntArrayList neverFired = new IntArrayList();
  private final IntArrayList sequence = new IntArrayList();
  private final long[] firings;
  private final long[] everEnabled;
  private int everEnabledCount;
  private boolean preferRare;
  private boolean preferLatest;

  public TokenGame(Net net, long seed) {
    this(net, new SplittableRandom(seed), (place, before, after) -> {});
  }

  /** Starts from the initial marking, whose tokens the listener hears of at once. */
  public TokenGame(Net net, SplittableRandom random, Listener listener) {
    this.net = net;
    this.random = random;
    this.listener = listener;
    tokens = new long[net.placeCount()];
    marked = Bits.empty(tokens.length);
    firstWatcher = new int[tokens.length];
    Arrays.fill(firstWatcher, -1);
    nextWatcher = new int[net.transitionCount()];
    firings = new long[nextWatcher.length];
    everEnabled = Bits.empty(nextWatcher.length);
    restart();
    for (int t = 0; t < nextWatcher.length; t++) {
      examine(t);
    }
  }

  /** Goes back to the initial marking, and draws anew how {@link #step} chooses. */
  public void restart() {
    int style = random.nextInt(4);
    preferRare = style != 0;
    preferLatest = style == 3;
    int[] earlier = candidates.toArray();
    candidates.clear();
    neverFired.clear();
    sequence.clear();
    Marking initial = net.initial();
    for (int p = 0; p < tokens.length; p++) {
      change(p, Math.min(tokens[p], initial.tokens(p)));
    }
    for (int p = 0; p < tokens.length; p++) {
      change(p, initial.tokens(p));
    }
    for (int p = Bits.next(marked, 0); p >= 0; p = Bits.next(marked, p + 1)) {
      wakeWatchers(p);
    }
    for (int t : earlier) {
      examine(t);
    }
  }

  /** Sets the tokens of a place, and empties the {@link #sequence}. */
  public void set(int place, long count) {
    boolean gains = count > tokens[place];
    change(place, count);
    sequence.clear();
    if (gains) {
      wakeWatchers(place);
    }
  }

  public long tokens(int place) {
    return tokens[place];
  }

  /** The marked places, as {@link Bits} that are only to be read. */
  public long[] marked() {
    return marked;
  }

  public Marking marking() {
    return Marking.of(tokens);
  }

  /** The firings since the last {@link #restart} or {@link #set}. */
  public int[] sequence() {
    return sequence.toArray();
  }

  /** The transitions that have been enabled so far, as {@link Bits} that are only to be read. */
  public long[] everEnabled() {
    return everEnabled;
  }

  public int everEnabledCount() {
    return everEnabledCount;
  }

  public boolean isEnabled(int t) {
    return net.pre(t).isCoveredBy(tokens);
  }

  /** An enabled transition, drawn uniformly, or -1 in a deadlock. */
  public int draw() {
    return draw(false);
  }

  /**
   * Fires a random transition, if possible one that has never fired. Most runs then prefer those
   * that have fired least, and some the one enabled last, which drives one token far.
   *
   * @return the transition, or -1 if none is enabled or a place would overflow
   */
  public int step() {
    while (neverFired.notEmpty()) {
      int t = neverFired.removeAtIndex(neverFired.size() - 1);
      if (firings[t] == 0 && fire(t)) {
        return t;
      }
    }
    int t = draw(preferLatest);
    for (int i = 0; preferRare && i < RIVALS && t >= 0 && firings[t] > 0; i++) {
      int rival = draw(preferLatest);
      t = firings[rival] < firings[t] ? rival : t;
    }
    return t >= 0 && fire(t) ? t : -1;
  }

  /** Fires a transition. Does nothing, and answers false, if it is disabled or would overflow. */
  public boolean fire(int t) {
    if (!isEnabled(t)) {
      return false;
    }
    Arcs pre = net.pre(t);
    Arcs post = net.post(t);
    for (int i = 0; i < post.size(); i++) {
      long excess = tokens[post.node(i)] - (Long.MAX_VALUE - post.weight(i));
      if (excess > 0 && excess > pre.weightOf(post.node(i))) {
        return false;
      }
    }
    sequence.add(t);
    firings[t]++;
    for (int i = 0; i < pre.size(); i++) {
      change(pre.node(i), tokens[pre.node(i)] - pre.weight(i));
    }
    for (int i = 0; i < post.size(); i++) {
      change(post.node(i), tokens[post.node(i)] + post.weight(i));
    }
    for (int p : post.nodes()) {
      wakeWatchers(p);
    }
    return true;
  }

  private void change(int place, long count) {
    long before = tokens[place];
    if (count != before) {
      tokens[place] = count;
      marked[place >>> 6] ^= before == 0 || count == 0 ? 1L << place : 0;
      listener.changed(place, before, count);
    }
  }

  private int draw(boolean latest) {
    while (candidates.notEmpty()) {
      int last = candidates.size() - 1;
      int at = latest && random.nextInt(4) > 0 ? last : random.nextInt(last + 1);
      int t = candidates.get(at);
      if (isEnabled(t)) {
        return t;
      }
      candidates.set(at, candidates.get(last));
      candidates.removeAtIndex(last);
      examine(t);
    }
    return -1;
  }

  private void wakeWatchers(int place) {
    int t = firstWatcher[place];
    firstWatcher[place] = -1;
    while (t >= 0) {
      int next = nextWatcher[t];
      examine(t);
      t = next;
    }
  }

  /** Makes a transition watch an input that lacks tokens or, if none does, a candidate. */
  private void examine(int t) {
    Arcs pre = net.pre(t);
    int lacking = -1;
    for (int i = 0; i < pre.size(); i++) {
      int p = pre.node(i);
      if (tokens[p] < pre.weight(i)
          && (lacking < 0 || net.consumers(p).size() < net.consumers(lacking).size())) {
        lacking = p;
      }
    }
    if (lacking >= 0) {
      nextWatcher[t] = firstWatcher[lacking];
      firstWatcher[lacking] = t;
      return;
    }
    candidates.add(t);
    if (firings[t] == 0) {
      neverFired.add(t);
    }
    if (!Bits.get(everEnabled, t)) {
      Bits.set(everEnabled, t);
      everEnabledCount++;
    }
  }
}
