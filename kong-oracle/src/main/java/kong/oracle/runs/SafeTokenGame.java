package kong.oracle.runs;

import java.util.Arrays;
import java.util.SplittableRandom;
import kong.model.Arcs;
import kong.model.bits.Bits;
import kong.oracle.core.SafeNetView;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Plays the token game with at most one token per place, on a marking kept as {@link Bits}. It is
 * the inner loop of the engines that find 1s; {@link kong.model.behaviour.TokenGame} counts tokens.
 *
 * <p>Each transition watches one of its inputs, as a clause watches a literal in a SAT solver. A
 * step draws a marked place and then one of its watchers; if that is disabled, it goes to watch an
 * empty input. Marking or emptying a place touches none of its watchers, so a step does not visit
 * the thousands of transitions around a shared place.
 */
public final class SafeTokenGame {
  /** Follows the runs of a game. */
  interface RunListener {
    /** A new run starts from this reachable marking. */
    default void started(long[] marking) {}

    /** The transition has fired, which led to this marking. */
    void fired(int transition, long[] marking);

    /** The place holds a second token, which the run forgets. */
    void twice(int place);
  }

  /** The ways to choose among the enabled transitions. */
  enum Style {
    UNIFORM,
    /** Prefers what was enabled last, which keeps causal pasts short. */
    DEPTH_FIRST,
    /** Prefers the transitions that have fired least. */
    LEAST_FIRED,
    /** Prefers moving tokens from often marked places to rarely marked ones. */
    RAREST_PLACE,
    /** Follows priorities drawn once per run, which drives counters to their ends. */
    PRIORITIES
  }

  /** More rivals make a choice follow its style more closely, but make a step slower. */
  private static final int RIVALS = 3;

  private final SafeNetView net;
  private final RunListener listener;
  private final SplittableRandom random;
  private final long[] marking;
  private final long[] held;
  private final int[][] watchers;
  private final int[] watcherCount;

  /** The places to draw from. They include every marked place that has a watcher. */
  private final int[] active;

  private final boolean[] isActive;
  private final int[] firings;
  private final int[] visits;

  /** The transitions that are set aside because they would take a held token. */
  private final IntArrayList blocked = new IntArrayList();

  private int activeCount;
  private boolean anyHeld;
  private int salt;

  public SafeTokenGame(SafeNetView net, RunListener listener, SplittableRandom random) {
    this.net = net;
    this.listener = listener;
    this.random = random;
    marking = Bits.empty(net.places());
    held = Bits.empty(net.places());
    // One more place, always marked, is watched by the transitions without input.
    watchers = new int[net.places() + 1][];
    Arrays.fill(watchers, new int[0]);
    watcherCount = new int[watchers.length];
    active = new int[watchers.length];
    isActive = new boolean[watchers.length];
    firings = new int[net.transitions()];
    visits = new int[net.places()];
    for (int t = 0; t < net.transitions(); t++) {
      if (net.usable[t]) {
        admit(t);
      }
    }
  }

  /** The current marking, which is only to be read. */
  public long[] marking() {
    return marking;
  }

  /** Starts a new run from a reachable marking, with no token held. */
  public void start(long[] from) {
    release();
    Bits.copy(marking, from);
    for (int p = Bits.next(marking, 0); p >= 0; p = Bits.next(marking, p + 1)) {
      wake(p);
    }
    salt = random.nextInt();
    listener.started(marking);
  }

  /** Keeps the token of a marked place where it is: it may be read, but not taken. */
  void hold(int place) {
    Bits.set(held, place);
    anyHeld = true;
  }

  /** Frees all held tokens. */
  void release() {
    if (anyHeld) {
      anyHeld = false;
      Arrays.fill(held, 0);
      for (int i = 0; i < blocked.size(); i++) {
        admit(blocked.get(i));
      }
      blocked.clear();
    }
  }

  boolean takesHeld(int t) {
    if (anyHeld) {
      for (int p : net.take[t]) {
        if (Bits.get(held, p)) {
          return true;
        }
      }
    }
    return false;
  }

  public boolean isEnabled(int t) {
    return emptyInput(t) < 0 && !takesHeld(t);
  }

  /** Fires an enabled transition that takes no held token and returns it, or -1 if none is. */
  int step(Style style) {
    int t = choose(style);
    if (t >= 0) {
      fire(t);
    }
    return t;
  }

  private int choose(Style style) {
    int best = draw(style == Style.DEPTH_FIRST);
    if (best < 0 || style == Style.UNIFORM || style == Style.DEPTH_FIRST) {
      return best;
    }
    double bestCost = cost(best, style);
    for (int i = 0; i < RIVALS; i++) {
      int rival = draw(false);
      double cost = cost(rival, style);
      if (cost < bestCost) {
        best = rival;
        bestCost = cost;
      }
    }
    return best;
  }

  private double cost(int t, Style style) {
    return switch (style) {
      case LEAST_FIRED -> firings[t];
      case RAREST_PLACE -> fewestVisits(net.put[t]) / fewestVisits(net.take[t]);
      default -> scramble(net.put[t].length == 0 ? t : net.put[t][0], salt);
    };
  }

  private double fewestVisits(int[] places) {
    int fewest = Integer.MAX_VALUE;
    for (int p : places) {
      fewest = Math.min(fewest, visits[p]);
    }
    return Math.max(0, fewest) + 1.0;
  }

  /** A non-negative hash that looks random for each salt. */
  static int scramble(int value, int salt) {
    int mixed = (value ^ salt) * 0x9E3779B1;
    return ((mixed ^ mixed >>> 15) * 0x85EBCA6B) >>> 8;
  }

  private int draw(boolean recent) {
    while (activeCount > 0) {
      int span = recent && random.nextInt(16) != 0 ? Math.min(2, activeCount) : activeCount;
      int at = activeCount - 1 - below(span);
      int place = active[at];
      if (watcherCount[place] == 0 || (place < visits.length && !Bits.get(marking, place))) {
        isActive[place] = false;
        active[at] = active[--activeCount];
        continue;
      }
      int index = below(watcherCount[place]);
      int t = watchers[place][index];
      int empty = emptyInput(t);
      if (empty >= 0) {
        watch(t, empty);
      } else if (takesHeld(t)) {
        blocked.add(t);
      } else {
        return t;
      }
      watchers[place][index] = watchers[place][--watcherCount[place]];
    }
    return -1;
  }

  private int below(int bound) {
    return (int) (((random.nextInt() & 0xFFFFFFFFL) * bound) >>> 32);
  }

  /** Fires an enabled transition. */
  public void fire(int t) {
    firings[t]++;
    for (int p : net.take[t]) {
      Bits.clear(marking, p);
    }
    for (int p : net.put[t]) {
      if (Bits.get(marking, p)) {
        listener.twice(p);
      }
      Bits.set(marking, p);
      visits[p]++;
    }
    for (int p : net.put[t]) {
      wake(p);
    }
    Arcs post = net.net.post(t);
    for (int i = 0; !post.isOrdinary() && i < post.size(); i++) {
      if (post.weight(i) > 1) {
        listener.twice(post.node(i));
      }
    }
    listener.fired(t, marking);
  }

  private void wake(int place) {
    if (!isActive[place] && watcherCount[place] > 0) {
      isActive[place] = true;
      active[activeCount++] = place;
    }
  }

  private void admit(int t) {
    int place = net.pre[t].length == 0 ? net.places() : net.pre[t][t % net.pre[t].length];
    watch(t, place);
    wake(place);
  }

  private void watch(int t, int place) {
    if (watcherCount[place] == watchers[place].length) {
      watchers[place] = Arrays.copyOf(watchers[place], 2 * watcherCount[place] + 2);
    }
    watchers[place][watcherCount[place]++] = t;
  }

  /** The most rarely marked of the first few empty inputs, or -1 if there is none. */
  private int emptyInput(int t) {
    int rarest = -1;
    int seen = 0;
    for (int p : net.pre[t]) {
      if (!Bits.get(marking, p)) {
        if (rarest < 0 || visits[p] < visits[rarest]) {
          rarest = p;
        }
        if (++seen == 4) {
          break;
        }
      }
    }
    return rarest;
  }
}
