package kong.oracle.mdd;

import java.util.function.Predicate;
import kong.model.bits.Bits;

/**
 * Builds the reachable states as a quasi-reduced multi-valued decision diagram, by saturation
 * (Ciardo, Lüttgen and Siminiceanu, TACAS 2001). A node is stored only once it is closed under all
 * events that touch nothing above its level; unions of such nodes are closed too. The recursion is
 * as deep as there are levels.
 */
public final class Saturator {
  /** Fewer steps between polls make a task stop sooner, and cost more polls. */
  private static final int STEPS_PER_POLL = 512;

  private final Encoding encoding;
  private final Level[] levels;
  private final ResourceUsage usage;
  private final long capacity;
  private final Predicate<Saturator> proceed;
  private long nextPoll;
  private int mostValues;
  private boolean exact = true;

  /** Unwinds the recursion, and leaves the drafts as they are. */
  private static final class Halt extends RuntimeException {
    Halt() {
      super(null, null, false, false);
    }
  }

  /**
   * Asks {@code proceed} every few hundred steps; it may take a {@link #snapshot}.
   *
   * @param capacity the most tokens of a counter. Any more are forgotten: since a token never
   *     disables a transition, a reachable marking then covers each state.
   */
  public Saturator(
      Encoding encoding,
      RelationNode[] tops,
      long capacity,
      ResourceUsage usage,
      Predicate<Saturator> proceed) {
    this.encoding = encoding;
    this.capacity = capacity;
    this.usage = usage;
    this.proceed = proceed;
    nextPoll = usage.steps() + STEPS_PER_POLL;
    levels = new Level[encoding.levels()];
    for (int k = 0; k < levels.length; k++) {
      Level level = new Level(levels, k, encoding, tops[k], usage);
      levels[k] = level;
      if (level.counter == null) {
        level.target = encoding.initial(k);
      } else {
        long tokens = encoding.net().initial().tokens(encoding.group(k)[0]);
        exact &= tokens <= capacity;
        level.target = valueOf(level, level.counter, Math.min(tokens, capacity));
      }
    }
  }

  /** Whether no token has been forgotten, so that every state is a reachable marking. */
  public boolean isExact() {
    return exact;
  }

  /** The most values that a counter has so far. On an unbounded net it never stops growing. */
  public int mostValues() {
    return mostValues;
  }

  /** Answers whether the fixpoint was reached: false if told to stop, or out of memory. */
  public boolean run() {
    try {
      int node = Level.TERMINAL;
      for (Level level : levels) {
        level.add(level.target, node);
        saturate(level);
        if (level.index < levels.length - 1) {
          int length = level.writeDraft();
          node = level.nodes.intern(level.edges, length);
          level.clear(length);
        }
      }
      return true;
    } catch (Halt halt) {
      return false;
    }
  }

  /** States known to be reachable so far; all of them once {@link #run} has succeeded. */
  public DecisionDiagram snapshot() {
    return DecisionDiagram.of(encoding, levels);
  }

  /** Frees the nodes that are not in use. Allowed whenever a snapshot is. */
  public void collect(boolean keepImages) {
    GarbageCollector.collect(levels, usage, keepImages);
  }

  /** Fires the level's top events on its draft until nothing changes. */
  private void saturate(Level level) {
    if (level.counter != null) {
      saturateCounter(level, level.counter);
      return;
    }
    RelationNode top = level.top;
    long[] pending = level.pending;
    Bits.copy(pending, level.present);
    int value = Bits.next(pending, 0);
    while (value >= 0) {
      Bits.clear(pending, value);
      for (int e = level.firstEdge[value]; e < level.firstEdge[value + 1]; e++) {
        if (fire(level, level.draft[value], top.to[e], top.next[e])) {
          Bits.set(pending, top.to[e]);
        }
      }
      value = Bits.next(pending, value);
      if (value < 0) {
        value = Bits.next(pending, 0);
      }
    }
  }

  /** Sweeps up and down the values by turns, since tokens both come and go. */
  private void saturateCounter(Level level, Counter counter) {
    Bits.copy(level.pending, level.present);
    boolean rising = true;
    int value = Bits.next(level.pending, 0);
    while (value >= 0) {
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
    boolean fits = put <= capacity - left;
    int to = valueOf(level, counter, fits ? left + put : capacity);
    int image = imageBelow(level, child, to, event.next[edge]);
    exact &= fits || image == 0;
    return image != 0 && level.add(to, image) ? to : -1;
  }

  private int valueOf(Level level, Counter counter, long tokens) {
    int value = counter.valueOf(tokens);
    level.admit(value);
    mostValues = Math.max(mostValues, counter.size());
    return value;
  }

  /** Adds the image of a child to the draft, under a value. Answers whether the draft grew. */
  private boolean fire(Level level, int child, int to, RelationNode next) {
    int image = imageBelow(level, child, to, next);
    return image != 0 && level.add(to, image);
  }

  private int imageBelow(Level level, int child, int to, RelationNode next) {
    int image = next == RelationNode.DONE ? child : level.below.images.get(child, next.id);
    if (image == OperationCache.MISSING) {
      level.target = to;
      image = image(level.below, child, next);
    }
    return image;
  }

  /**
   * The saturated image of a node under some events. Nodes may move during any call that it makes.
   */
  private int image(Level level, int node, RelationNode event) {
    level.source = node;
    pollIfDue();
    boolean here = event.level == level.index;
    RelationNode skip = here ? event.skip : event;
    int length = level.nodes.words()[level.source];
    if (skip != RelationNode.NONE) {
      for (int i = 1; i < length; i += 2) {
        int[] words = level.nodes.words();
        fire(level, words[level.source + i + 1], words[level.source + i], skip);
      }
    }
    if (here && level.counter != null) {
      for (int i = 1; i < length; i += 2) {
        for (int e = 0; e < event.from.length; e++) {
          int[] words = level.nodes.words();
          int at = level.source + i;
          fireOnCounter(level, level.counter, words[at], words[at + 1], event, e);
        }
      }
    } else if (here) {
      int[] from = event.from;
      for (int i = 1, e = 0; i < length && e < from.length; ) {
        int[] words = level.nodes.words();
        int value = words[level.source + i];
        if (value < from[e]) {
          i += 2;
        } else {
          if (value == from[e]) {
            fire(level, words[level.source + i + 1], event.to[e], event.next[e]);
          }
          e++;
        }
      }
    }
    return finish(level, event);
  }

  private int finish(Level level, RelationNode event) {
    int length = level.writeDraft();
    int image = 0;
    if (length > 0) {
      // A draft that is already a node is already saturated.
      if (level.top != RelationNode.NONE && (image = level.nodes.find(level.edges, length)) == 0) {
        saturate(level);
        length = level.writeDraft();
      }
      if (image == 0) {
        image = level.nodes.intern(level.edges, length);
      }
    }
    level.images.put(level.source, event.id, image);
    usage.step(length);
    level.clear(length);
    return image;
  }

  private void pollIfDue() {
    if (usage.steps() >= nextPoll) {
      poll();
    }
  }

  private void poll() {
    nextPoll = usage.steps() + STEPS_PER_POLL;
    if (!proceed.test(this) || !(usage.isCovered() || makeRoom())) {
      throw new Halt();
    }
  }

  /**
   * Collects garbage, and drops the cached images too if that is not enough. It fails unless the
   * tables can then double, as collections would otherwise take all the time.
   */
  private boolean makeRoom() {
    collect(true);
    if (!usage.cover(2 * usage.used())) {
      collect(false);
    }
    return usage.cover(2 * usage.used());
  }
}
