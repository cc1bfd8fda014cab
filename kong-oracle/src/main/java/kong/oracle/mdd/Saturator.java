package kong.oracle.mdd;

import java.util.function.Predicate;
import kong.model.bits.Bits;

/**
 * Closes a set of states under some events by saturation (Ciardo, Lüttgen and Siminiceanu, TACAS
 * 2001), on a quasi-reduced multi-valued decision diagram. A node is saturated if it is closed
 * under all events that touch nothing above its level; unions of such nodes are saturated too. The
 * recursion is as deep as there are levels.
 *
 * <p>No node is ever freed. To shed the garbage, or to change the order of the levels, take a
 * {@link #snapshot} and start a new saturator from it.
 */
public final class Saturator {
  /** Fewer steps between polls make a task stop sooner, and cost more polls. */
  private static final int STEPS_PER_POLL = 512;

  private final DecisionDiagram start;
  private final Level[] levels;
  private final ResourceUsage usage;
  private final Predicate<Saturator> proceed;
  private long nextPoll;
  private int mostValues;
  private boolean exact = true;
  private boolean eager = true;

  /** The saturated root, or 0 until there is one. */
  private int root;

  /** Unwinds the recursion, and leaves the drafts as they are. */
  private static final class Halt extends RuntimeException {
    Halt() {
      super(null, null, false, false);
    }
  }

  /**
   * Asks {@code proceed} every few hundred steps; it may take a {@link #snapshot}.
   *
   * @param tops the events by top level, for the encoding of {@code start}
   */
  public Saturator(
      DecisionDiagram start,
      RelationNode[] tops,
      ResourceUsage usage,
      Predicate<Saturator> proceed) {
    this.start = start;
    this.usage = usage;
    this.proceed = proceed;
    nextPoll = usage.steps() + STEPS_PER_POLL;
    levels = new Level[tops.length];
    for (int k = 0; k < levels.length; k++) {
      levels[k] = new Level(levels, k, start, tops[k], usage);
    }
  }

  /**
   * Whether no count has overflowed. The excess is forgotten: since a token never disables a
   * transition, a reachable marking then still covers each state.
   */
  public boolean isExact() {
    return exact;
  }

  /** The most values that a counter has so far. On an unbounded net it never stops growing. */
  public int mostValues() {
    return mostValues;
  }

  /**
   * From now on, gathers the images under a value before saturating them, instead of saturating
   * each at once. That builds more nodes per round of a fixpoint, and far fewer in all where there
   * are many rounds, as in protocols whose processes keep reading each other's variables.
   */
  public void delay() {
    eager = false;
  }

  /** Answers whether the fixpoint was reached: false if told to stop, or out of memory. */
  public boolean run() {
    try {
      root = saturated(levels[levels.length - 1], Snapshots.load(start, levels));
      return true;
    } catch (Halt halt) {
      return false;
    }
  }

  /** The states found so far; all of them once {@link #run} has succeeded. */
  public DecisionDiagram snapshot() {
    return Snapshots.copy(start.encoding(), levels, root != 0 ? root : Snapshots.ofDrafts(levels));
  }

  /** The least saturated node that includes a node. */
  private int saturated(Level level, int node) {
    int known = level.nodes.closure(node);
    if (known != 0) {
      return known;
    }
    level.load(node);
    return saturateDraft(level, node);
  }

  /** Saturates the draft, which so far equals a node, and stores it. */
  private int saturateDraft(Level level, int node) {
    pollIfDue();
    Bits.copy(level.pending, level.present);
    level.grown = false;
    if (level.counter == null) {
      saturateGroup(level);
    } else {
      saturateCounter(level, level.counter);
    }
    int closure = level.store(node);
    level.nodes.setClosure(node, closure);
    level.nodes.setClosure(closure, closure);
    return closure;
  }

  /** Saturates the draft's child for a value. Answers whether it grew. */
  private boolean saturateChild(Level level, int value) {
    int child = level.draft[value];
    if (level.index == 0 || level.below.nodes.closure(child) == child) {
      return false;
    }
    level.target = value;
    level.draft[value] = saturated(level.below, child);
    level.grown |= level.draft[value] != child;
    return level.draft[value] != child;
  }

  /** Fires the level's top events on its draft until nothing changes. */
  private void saturateGroup(Level level) {
    RelationNode top = level.top;
    long[] pending = level.pending;
    int[] firstEdge = level.firstEdge;
    if (level.hasLocalEvents) {
      Bits.copy(level.unspread, pending);
      spread(level, Bits.next(pending, 0));
    }
    int value = Bits.next(pending, 0);
    while (value >= 0) {
      if (saturateChild(level, value)) {
        spreadFrom(level, value);
      }
      Bits.clear(pending, value);
      for (int e = level.firstDeepEdge[value]; e < firstEdge[value + 1]; e++) {
        int to = top.to[e];
        int image = imageBelow(level, level.draft[value], to, top.next[e]);
        if (image != 0 && level.add(to, image)) {
          Bits.set(pending, to);
          spreadFrom(level, to);
        }
      }
      value = nextAround(pending, value);
    }
  }

  /**
   * Fires the events that touch this level alone, from a value onward. They are cheap, and going
   * first they let the others fire on larger sets, and so less often.
   */
  private static void spread(Level level, int first) {
    for (int value = first; value >= 0; value = nextAround(level.unspread, value)) {
      Bits.clear(level.unspread, value);
      for (int e = level.firstEdge[value]; e < level.firstDeepEdge[value]; e++) {
        int to = level.top.to[e];
        if (level.add(to, level.draft[value])) {
          Bits.set(level.pending, to);
          Bits.set(level.unspread, to);
        }
      }
    }
  }

  private static void spreadFrom(Level level, int value) {
    if (level.firstEdge[value] < level.firstDeepEdge[value]) {
      spread(level, value);
    }
  }

  /** The next member from a value on, going round after the last; -1 if there is none. */
  private static int nextAround(long[] bits, int value) {
    int next = Bits.next(bits, value);
    return next >= 0 ? next : Bits.next(bits, 0);
  }

  /** Sweeps up and down the values by turns, since tokens both come and go. */
  private void saturateCounter(Level level, Counter counter) {
    boolean rising = true;
    int value = Bits.next(level.pending, 0);
    while (value >= 0) {
      saturateChild(level, value);
      Bits.clear(level.pending, value);
      usage.step(0);
      pollIfDue();
      for (int e = 0; e < level.top.from.length; e++) {
        int grown = fireOnCounter(level, counter, value, level.draft[value], level.top, e);
        if (grown >= 0) {
          Bits.set(level.pending, grown);
        }
      }
      int next = nearest(level.pending, value, rising);
      if (next < 0) {
        rising = !rising;
        next = nearest(level.pending, value, rising);
      }
      value = next;
    }
  }

  /** The first member at or above a value, or else at or below it; -1 if there is none. */
  private static int nearest(long[] bits, int value, boolean above) {
    if (above) {
      return Bits.next(bits, value);
    }
    int w = value >> 6;
    long word = bits[w] & (-1L >>> ~value);
    while (word == 0 && w > 0) {
      word = bits[--w];
    }
    return word == 0 ? -1 : w << 6 | (63 - Long.numberOfLeadingZeros(word));
  }

  /** Fires one edge of an event from a value. Answers the value whose child grew, or else -1. */
  private int fireOnCounter(
      Level level, Counter counter, int value, int child, RelationNode event, int edge) {
    long left = counter.tokens(value) - counter.tokens(event.from[edge]);
    if (left < 0) {
      return -1;
    }
    long put = counter.tokens(event.to[edge]);
    boolean fits = put <= Long.MAX_VALUE - left;
    int to = counter.valueOf(fits ? left + put : Long.MAX_VALUE);
    level.admit(to);
    mostValues = Math.max(mostValues, to + 1);
    int image = imageBelow(level, child, to, event.next[edge]);
    exact &= fits || image == 0;
    return image != 0 && level.add(to, image) ? to : -1;
  }

  /** The image of a child, which is meant for a value of this level's draft. */
  private int imageBelow(Level level, int child, int to, RelationNode next) {
    if (next == RelationNode.DONE) {
      return child;
    }
    ImageCache images = level.below.images;
    int address = images.address(child, next.id);
    int image = images.get(address);
    if (image == ImageCache.MISSING) {
      level.target = to;
      image = image(level.below, child, next);
      images.set(address, image);
    }
    return image;
  }

  /** A set that includes the image of a node under some events, and lies within its saturation. */
  private int image(Level level, int node, RelationNode event) {
    pollIfDue();
    int[] words = level.nodes.words();
    int first = level.nodes.start(node);
    int end = level.nodes.start(node + 1);
    boolean here = event.level == level.index;
    RelationNode skip = here ? event.skip : event;
    if (skip != RelationNode.NONE) {
      for (int i = first; i < end; i += 2) {
        int image = imageBelow(level, words[i + 1], words[i], skip);
        if (image != 0) {
          level.put(words[i], image);
        }
      }
    }
    if (here && level.counter != null) {
      for (int i = first; i < end; i += 2) {
        for (int e = 0; e < event.from.length; e++) {
          fireOnCounter(level, level.counter, words[i], words[i + 1], event, e);
        }
      }
    } else if (here) {
      int[] from = event.from;
      for (int i = first, e = 0; i < end && e < from.length; ) {
        if (words[i] < from[e]) {
          i += 2;
        } else {
          if (words[i] == from[e]) {
            int image = imageBelow(level, words[i + 1], event.to[e], event.next[e]);
            if (image != 0) {
              level.add(event.to[e], image);
            }
          }
          e++;
        }
      }
    }
    return finish(level);
  }

  /** Stores the draft of an image, saturated unless that is {@link #delay delayed}. */
  private int finish(Level level) {
    int length = level.writeDraft();
    usage.step(length);
    if (length == 0) {
      return 0;
    }
    int image = level.nodes.intern(level.edges, length);
    int closure = level.nodes.closure(image);
    if (closure == 0 && eager) {
      return saturateDraft(level, image);
    }
    level.clear(length);
    return closure == 0 ? image : closure;
  }

  private void pollIfDue() {
    if (usage.steps() >= nextPoll) {
      poll();
    }
  }

  private void poll() {
    if (!proceed.test(this) || !usage.isCovered()) {
      throw new Halt();
    }
    nextPoll = usage.steps() + STEPS_PER_POLL;
  }
}
