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
  /** Fewer images between polls make a task stop sooner, and cost more polls. */
  private static final int IMAGES_PER_POLL = 256;

  private final Encoding encoding;
  private final Level[] levels;
  private final ResourceUsage usage;
  private final Predicate<Saturator> proceed;
  private long images;

  /** Unwinds the recursion, and leaves the drafts as they are. */
  private static final class Halt extends RuntimeException {
    Halt() {
      super(null, null, false, false);
    }
  }

  /** Asks {@code proceed} every few hundred steps; it may take a {@link #snapshot}. */
  public Saturator(
      Encoding encoding, RelationNode[] tops, ResourceUsage usage, Predicate<Saturator> proceed) {
    this.encoding = encoding;
    this.usage = usage;
    this.proceed = proceed;
    levels = new Level[encoding.levels()];
    for (int k = 0; k < levels.length; k++) {
      levels[k] = new Level(levels, k, encoding.values(k), tops[k], usage);
      levels[k].target = encoding.initial(k);
    }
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

  /** Adds the image of a child to the draft, under a value. Answers whether the draft grew. */
  private boolean fire(Level level, int child, int to, RelationNode next) {
    int image = next == RelationNode.DONE ? child : level.below.images.get(child, next.id);
    if (image == OperationCache.MISSING) {
      level.target = to;
      image = image(level.below, child, next);
    }
    return image != 0 && level.add(to, image);
  }

  /**
   * The saturated image of a node under some events. Nodes may move during any call that it makes.
   */
  private int image(Level level, int node, RelationNode event) {
    level.source = node;
    if (++images % IMAGES_PER_POLL == 0) {
      poll();
    }
    boolean here = event.level == level.index;
    RelationNode skip = here ? event.skip : event;
    int length = level.nodes.words()[level.source];
    if (skip != RelationNode.NONE) {
      for (int i = 1; i < length; i += 2) {
        int[] words = level.nodes.words();
        fire(level, words[level.source + i + 1], words[level.source + i], skip);
      }
    }
    if (here) {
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
    level.clear(length);
    return image;
  }

  private void poll() {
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
