package kong.oracle.search;

import java.util.Arrays;
import java.util.SplittableRandom;
import kong.model.Arcs;
import kong.model.Marking;
import kong.model.Net;
import kong.model.bits.Bits;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * A random run of any net, which notes the transitions it sees enabled and prefers those it has not
 * fired yet.
 *
 * <p>A disabled transition watches one input that lacks tokens, the least contended, and is looked
 * at again only when that place gains some; one that was enabled is checked when it is drawn. So a
 * step does not pay for all the transitions around a hub place.
 */
public final class Walk {
  private final Net net;
  private final Moves moves;
  private final SplittableRandom random;
  private final long[] tokens;
  private final int[] firstWatcher;
  private final int[] nextWatcher;
  private final long[] seen;
  private final int[] firings;
  private final IntArrayList candidates = new IntArrayList();
  private final IntArrayList fresh = new IntArrayList();
  private final IntArrayList trail = new IntArrayList();
  private int seenCount;
  private int style;
  private int doubled = -1;

  public Walk(Net net, long seed) {
    this.net = net;
    moves = Moves.of(net);
    random = new SplittableRandom(seed);
    tokens = net.initial().toArray();
    firstWatcher = new int[net.placeCount()];
    nextWatcher = new int[net.transitionCount()];
    seen = Bits.empty(net.transitionCount());
    firings = new int[net.transitionCount()];
    restart();
  }

  /** Goes back to the initial marking, with another way to choose. Costs a pass over the net. */
  public void restart() {
    Arrays.setAll(tokens, net.initial()::tokens);
    Arrays.fill(firstWatcher, -1);
    candidates.clear();
    fresh.clear();
    trail.clear();
    style = random.nextInt(4);
    doubled = -1;
    for (int p = 0; p < tokens.length && doubled < 0; p++) {
      doubled = tokens[p] > 1 ? p : -1;
    }
    for (int t : moves.usable) {
      file(t);
    }
  }

  /** Fires one transition. Answers false if none is enabled, or a place would overflow. */
  public boolean step() {
    while (fresh.notEmpty()) {
      int t = fresh.removeAtIndex(fresh.size() - 1);
      if (firings[t] == 0 && moves.enabled(t, tokens)) {
        return fire(t);
      }
    }
    int t = draw();
    for (int tries = style == 0 ? 0 : 3; tries > 0 && t >= 0 && firings[t] > 0; tries--) {
      int other = draw();
      t = firings[other] < firings[t] ? other : t;
    }
    return t >= 0 && fire(t);
  }

  /** Fires an enabled transition. Answers false, and does nothing, if a place would overflow. */
  public boolean fire(int t) {
    int[] changed = moves.changed[t];
    for (int i = 0; i < changed.length; i++) {
      if (tokens[changed[i]] + moves.change[t][i] < 0) {
        return false;
      }
    }
    moves.apply(t, 1, tokens);
    trail.add(t);
    firings[t]++;
    for (int i = 0; i < changed.length; i++) {
      if (moves.change[t][i] > 0) {
        int p = changed[i];
        doubled = tokens[p] > 1 ? p : doubled;
        int watcher = firstWatcher[p];
        firstWatcher[p] = -1;
        while (watcher >= 0) {
          int next = nextWatcher[watcher];
          file(watcher);
          watcher = next;
        }
      }
    }
    return true;
  }

  public Marking marking() {
    return Marking.of(tokens);
  }

  /** The firings since the last restart. */
  public int[] sequence() {
    return trail.toArray();
  }

  /** A place that has held two tokens since the last restart, or -1. */
  public int doubled() {
    return doubled;
  }

  /** The transitions that were enabled in some run, as {@link Bits}. Live; never write to it. */
  public long[] seen() {
    return seen;
  }

  public int seenCount() {
    return seenCount;
  }

  /** An enabled transition, or -1. One style favours the latest, which drives one token far. */
  private int draw() {
    while (candidates.notEmpty()) {
      int last = candidates.size() - 1;
      int at = style == 3 && random.nextInt(4) > 0 ? last : random.nextInt(last + 1);
      int t = candidates.get(at);
      if (moves.enabled(t, tokens)) {
        return t;
      }
      candidates.set(at, candidates.get(last));
      candidates.removeAtIndex(last);
      file(t);
    }
    return -1;
  }

  private void file(int t) {
    Arcs inputs = moves.pre[t];
    int lacking = -1;
    for (int i = 0; i < inputs.size(); i++) {
      int p = inputs.node(i);
      if (tokens[p] < inputs.weight(i)
          && (lacking < 0 || moves.contention(p) < moves.contention(lacking))) {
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
      fresh.add(t);
    }
    if (!Bits.get(seen, t)) {
      Bits.set(seen, t);
      seenCount++;
    }
  }
}
