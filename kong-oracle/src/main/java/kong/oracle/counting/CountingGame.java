package kong.oracle.counting;

import java.util.Arrays;
import java.util.SplittableRandom;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.behaviour.Incidence;
import kong.model.bits.Bits;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Plays the token game on markings that can be covered, where {@link
 * kong.model.behaviour.TokenGame} plays it on reachable ones. That allows three shortcuts: a run
 * may forget tokens, a count that would overflow is rounded down, and a place that can get any
 * number of tokens holds {@link #OMEGA}. A transition fires many times in one step.
 *
 * <p>A disabled transition watches one input that lacks tokens, and is examined again only when
 * that place gains some.
 */
public final class CountingGame {
  /** More tokens than any number. A real count of this size is rounded down by one. */
  public static final long OMEGA = Long.MAX_VALUE;

  /** Follows the marking. */
  public interface Listener {
    /** A count has changed. The marking is not coverable before the next {@link #reached}. */
    void changed(int place, long before, long after);

    /** A transition is about to fire from the present marking. */
    default void firing(int transition, CountingGame game) {}

    /** The game stands at a marking that can be covered. */
    void reached(CountingGame game);
  }

  private final Incidence incidence;
  private final Listener listener;
  private final long[] tokens;
  private final long[] marked;

  /** By place: the tokens that may be read, but not taken. */
  private final long[] held;

  private final IntArrayList heldPlaces = new IntArrayList();

  /** The transitions that watch a place form a linked list, which ends with -1. */
  private final int[] firstWatcher;

  private final int[] nextWatcher;

  /** Every enabled transition that is not idle is among the first {@link #candidateCount}. */
  private final int[] candidates;

  /** The transitions that are set aside until the next run, as they can change nothing. */
  private final IntArrayList idle = new IntArrayList();

  /** The transitions that may have become able to fire for ever. */
  private final IntArrayList maybeFree = new IntArrayList();

  private int omegaCount;
  private int candidateCount;
  private int markedCount;

  /** Starts with no token. */
  CountingGame(Incidence incidence, Listener listener) {
    this.incidence = incidence;
    this.listener = listener;
    Net net = incidence.net();
    tokens = new long[net.placeCount()];
    held = new long[tokens.length];
    marked = Bits.empty(tokens.length);
    firstWatcher = new int[tokens.length];
    Arrays.fill(firstWatcher, -1);
    nextWatcher = new int[net.transitionCount()];
    candidates = new int[nextWatcher.length];
    for (int t : incidence.transitions()) {
      if (incidence.changed(t).length > 0) {
        examine(t);
      }
    }
  }

  /** The tokens of each place, which are only to be read. */
  public long[] tokens() {
    return tokens;
  }

  /** The marked places, as {@link Bits} that are only to be read. */
  public long[] marked() {
    return marked;
  }

  public int markedCount() {
    return markedCount;
  }

  /** The number of places that hold {@link #OMEGA}. */
  int omegaCount() {
    return omegaCount;
  }

  /** The marking, as the marked places with their tokens. */
  public Arcs snapshot() {
    int[] places = Bits.toArray(marked);
    long[] counts = new long[places.length];
    Arrays.setAll(counts, i -> tokens[places[i]]);
    return Arcs.of(places, counts);
  }

  /** Starts a run from a coverable marking, with at most {@code cap} tokens in a place. */
  void start(Arcs marking, long cap) {
    for (int p = Bits.next(marked, 0); p >= 0; p = Bits.next(marked, p + 1)) {
      set(p, 0);
    }
    for (int i = 0; i < marking.size(); i++) {
      set(marking.node(i), Math.min(cap, marking.weight(i)));
    }
    release();
    for (int p : marking.nodes()) {
      wake(p);
    }
    idle.forEach(this::examine);
    idle.clear();
    settle();
  }

  /** Keeps up to so many of the tokens of a place where they are. */
  void hold(int place, long count) {
    if (count > 0 && tokens[place] != OMEGA && tokens[place] > 0) {
      if (held[place] == 0) {
        heldPlaces.add(place);
      }
      held[place] = Math.max(held[place], Math.min(count, tokens[place]));
    }
  }

  /** Frees all held tokens. */
  void release() {
    while (heldPlaces.notEmpty()) {
      int p = heldPlaces.removeAtIndex(heldPlaces.size() - 1);
      held[p] = 0;
      wake(p);
    }
  }

  /**
   * The tokens that the input with this position lacks for a firing that leaves the held tokens
   * there; 0 or less if none.
   */
  long lack(int t, int position) {
    Arcs inputs = incidence.inputs(t);
    int p = inputs.node(position);
    long lack = inputs.weight(position) - tokens[p];
    return held[p] == 0 || lack > 0
        ? lack
        : lack + Math.max(0, held[p] - incidence.net().post(t).weightOf(p));
  }

  /**
   * How often an enabled transition can fire in a row: at least once, and {@link #OMEGA} times if
   * it lowers only places that hold ω.
   */
  long mostFirings(int t) {
    int[] places = incidence.changed(t);
    long[] change = incidence.change(t);
    long most = OMEGA;
    for (int i = 0; i < places.length && most > 1; i++) {
      int p = places[i];
      if (change[i] < 0 && tokens[p] != OMEGA) {
        if (tokens[p] + change[i] < -change[i]) {
          return 1;
        }
        long kept = Math.max(held[p], incidence.inputs(t).weightOf(p) + change[i]);
        most = Math.min(most, (tokens[p] - kept) / -change[i]);
      }
    }
    return most;
  }

  /** Whether a firing would change no place but those that hold {@link #OMEGA}. */
  private boolean isIdle(int t) {
    for (int p : incidence.changed(t)) {
      if (tokens[p] != OMEGA) {
        return false;
      }
    }
    return true;
  }

  /** Fires a transition at least once, and at most {@link #mostFirings} times. */
  void fire(int t, long times) {
    listener.firing(t, this);
    apply(t, times);
    settle();
  }

  /** Fires for ever each transition that can, since that loses no token, and shows the marking. */
  private void settle() {
    while (maybeFree.notEmpty()) {
      int t = maybeFree.removeAtIndex(maybeFree.size() - 1);
      if (isEnabled(t) && !isIdle(t) && mostFirings(t) == OMEGA) {
        apply(t, OMEGA);
      }
    }
    listener.reached(this);
  }

  private void apply(int t, long times) {
    int[] places = incidence.changed(t);
    long[] change = incidence.change(t);
    for (int i = 0; i < places.length; i++) {
      long before = tokens[places[i]];
      if (before != OMEGA) {
        set(places[i], times == OMEGA ? OMEGA : plus(before, change[i], times));
      }
    }
    for (int i = 0; i < places.length; i++) {
      if (change[i] > 0) {
        wake(places[i]);
      }
    }
  }

  /** The count after a change is made some times, rounded down to stay below {@link #OMEGA}. */
  static long plus(long count, long change, long times) {
    long total = change * times;
    boolean overflows =
        change > 0
            && (Math.multiplyHigh(change, times) != 0 || total < 0 || total >= OMEGA - count);
    return overflows ? OMEGA - 1 : count + total;
  }

  /** Gives {@link #OMEGA} to places that a repeatable sequence raises. */
  void pump(IntArrayList places) {
    places.forEach(p -> set(p, OMEGA));
    places.forEach(this::wake);
    settle();
  }

  /** An enabled transition, or -1. With {@code latest}, most likely one that was enabled last. */
  int draw(SplittableRandom random, boolean latest) {
    while (candidateCount > 0) {
      int span = latest && random.nextInt(8) > 0 ? Math.min(3, candidateCount) : candidateCount;
      int at = candidateCount - 1 - (int) (((random.nextInt() & 0xFFFFFFFFL) * span) >>> 32);
      int t = candidates[at];
      int place = lacking(t);
      if (place < 0 && !isIdle(t)) {
        return t;
      }
      candidates[at] = candidates[--candidateCount];
      if (place >= 0) {
        watch(t, place);
      } else {
        idle.add(t);
      }
    }
    return -1;
  }

  boolean isEnabled(int t) {
    return lacking(t) < 0;
  }

  private void set(int place, long count) {
    long before = tokens[place];
    if (count != before) {
      tokens[place] = count;
      if (before == 0 || count == 0) {
        marked[place >>> 6] ^= 1L << place;
        markedCount += count == 0 ? -1 : 1;
      }
      omegaCount += (count == OMEGA ? 1 : 0) - (before == OMEGA ? 1 : 0);
      if (count == OMEGA) {
        maybeFree.addAll(incidence.achievers(Incidence.fact(place, -1)));
      }
      listener.changed(place, before, count);
    }
  }

  private void wake(int place) {
    int t = firstWatcher[place];
    firstWatcher[place] = -1;
    while (t >= 0) {
      int next = nextWatcher[t];
      examine(t);
      t = next;
    }
  }

  private void examine(int t) {
    int place = lacking(t);
    if (place >= 0) {
      watch(t, place);
    } else {
      candidates[candidateCount++] = t;
      if (omegaCount > 0) {
        maybeFree.add(t);
      }
    }
  }

  private void watch(int t, int place) {
    nextWatcher[t] = firstWatcher[place];
    firstWatcher[place] = t;
  }

  /** The least shared of the first few inputs that lack tokens, or -1 if there is none. */
  private int lacking(int t) {
    Net net = incidence.net();
    int[] inputs = incidence.inputs(t).nodes();
    int best = -1;
    for (int i = 0, seen = 0; i < inputs.length && seen < 4; i++) {
      if (lack(t, i) > 0) {
        seen++;
        if (best < 0 || net.consumers(inputs[i]).size() < net.consumers(best).size()) {
          best = inputs[i];
        }
      }
    }
    return best;
  }
}
