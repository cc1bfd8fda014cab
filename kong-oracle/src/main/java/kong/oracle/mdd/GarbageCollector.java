package kong.oracle.mdd;

import kong.model.bits.Bits;

/**
 * Frees the nodes that no draft leads to: it marks from the top level down, then copies from the
 * bottom up. Nodes move, so it may run only while every node in use is held by a {@link Level}, as
 * a draft's child or as its source.
 */
final class GarbageCollector {
  private GarbageCollector() {}

  /**
   * Forgets all unions, and the images of freed nodes.
   *
   * @param keepImages whether the images of the nodes in use count as in use
   */
  static void collect(Level[] levels, ResourceUsage usage, boolean keepImages) {
    long[][] live = mark(levels, keepImages);
    int[] movedBelow = {0, Level.TERMINAL};
    for (Level level : levels) {
      movedBelow = copy(level, live[level.index], movedBelow, usage);
    }
  }

  private static long[][] mark(Level[] levels, boolean keepImages) {
    long[][] live = new long[levels.length][];
    long[] here = Bits.empty(levels[levels.length - 1].nodes.end());
    for (int k = levels.length - 1; k >= 0; k--) {
      Level level = levels[k];
      long[] marks = here;
      live[k] = marks;
      Bits.set(marks, level.source);
      if (keepImages) {
        long[] used = marks.clone();
        level.images.forEach(
            (node, move, image) -> Bits.set(marks, Bits.get(used, node) ? image : 0));
      }
      here = Bits.empty(level.below.nodes.end() + Level.TERMINAL);
      for (int child : level.draft) {
        Bits.set(here, child);
      }
      int[] words = level.nodes.words();
      for (int node = Bits.next(marks, 1); node >= 0; node = Bits.next(marks, node + 1)) {
        for (int at = node + 2; at <= node + words[node]; at += 2) {
          Bits.set(here, words[at]);
        }
      }
    }
    return live;
  }

  /** Answers the old array of nodes, in which each live one now holds its new offset. */
  private static int[] copy(Level level, long[] live, int[] movedBelow, ResourceUsage usage) {
    int[] moved = level.nodes.words();
    level.nodes.discard();
    level.nodes = new UniqueTable(usage);
    for (int node = Bits.next(live, 1); node >= 0; node = Bits.next(live, node + 1)) {
      int length = moved[node];
      for (int i = 0; i < length; i += 2) {
        level.edges[i] = moved[node + 1 + i];
        level.edges[i + 1] = movedBelow[moved[node + 2 + i]];
      }
      moved[node] = level.nodes.intern(level.edges, length);
    }
    level.source = moved[level.source];
    for (int value = 0; value < level.draft.length; value++) {
      level.draft[value] = movedBelow[level.draft[value]];
    }
    OperationCache images = new OperationCache(usage);
    level.images.forEach(
        (node, move, image) -> {
          if (Bits.get(live, node) && (image == 0 || Bits.get(live, image))) {
            images.put(moved[node], move, moved[image]);
          }
        });
    level.images.discard();
    level.images = images;
    level.unions.discard();
    level.unions = new OperationCache(usage);
    return moved;
  }
}
