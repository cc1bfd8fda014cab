package kong.tfg.lift;

import java.util.Arrays;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.tfg.TokenFlowGraph;
import org.jspecify.annotations.Nullable;

/**
 * Computes, for one batch of columns at a time, what can be marked <em>beside</em> each node: by a
 * token other than the one that marks the node.
 *
 * <p>Two tokens are distinct when they come from concurrent roots, from a root that holds two, or
 * from a redundancy arc and another arc of one node. Distinct tokens then travel down freely. So a
 * node inherits the sets of its parents, and gains what lies under their other arcs, except that
 * the parts of one agglomeration share a token and gain nothing from each other. A node is
 * concurrent with what is beside or under it, and holds two tokens when it is beside itself.
 */
final class BlockPropagation {
  private static final int ANY = 0;
  private static final int SEVERAL = 1;
  private static final int FREE = 2;

  /**
   * One side, sure or possible, of what is known of the residual places.
   *
   * @param pairs the concurrent ones; if null, all the live ones when {@code free}, or else none
   */
  record Roots(@Nullable BitMatrix pairs, boolean free, long[] live, long[] twice) {}

  private final TokenFlowGraph graph;
  private final Roots roots;
  private final long[] live;
  private final Successors successors;
  private final ColumnBlock beside;
  private final ColumnBlock sum;
  private final ColumnBlock tally;
  private final long[][] rootsBeside;
  private final long[] block = new long[64];

  /** The row of {@link #beside} that holds each node's set; an only child shares its parent's. */
  private final int[] slot;

  /** Takes {@code live}, the nodes that are not dead. */
  BlockPropagation(TokenFlowGraph graph, Roots roots, long[] live, int width) {
    this.graph = graph;
    this.roots = roots;
    this.live = live;
    successors = new Successors(graph, width);
    beside = new ColumnBlock(graph.size(), width);
    sum = new ColumnBlock(1, width);
    tally = new ColumnBlock(3, width);
    rootsBeside =
        new long[roots.pairs() == null ? 0 : 64 * width][Bits.words(graph.residualCount())];
    slot = new int[graph.size()];
  }

  void run(int[] columns, int from) {
    successors.load(columns, from);
    for (int v = 0; v < slot.length; v++) {
      if (graph.parents(v).length != 1) {
        slot[v] = v;
        beside.clear(v);
      }
    }
    BitMatrix pairs = roots.pairs();
    if (pairs != null) {
      pairRoots(pairs);
    }
    pairFreeRoots();
    for (int v : graph.order()) {
      if (Bits.get(live, v)) {
        handDown(v);
      }
    }
  }

  /** Whether a node of this batch can hold two tokens. */
  boolean isTwice(int v) {
    return Bits.get(live, v) && beside.get(slot[v], successors.column(v));
  }

  /** Writes this batch's part of a node's row, which must be blank, from a word on. */
  void write(int v, long[] row, int word) {
    if (Bits.get(live, v)) {
      int width = beside.width;
      int count = Math.min(width, row.length - word);
      System.arraycopy(beside.words, slot[v] * width, row, word, count);
      for (int k = 0; successors.reaches(v) && k < count; k++) {
        row[word + k] |= successors.down.words[v * width + k];
      }
    }
  }

  /** Gathers each column's row over the roots, then transposes those into the roots' sets. */
  private void pairRoots(BitMatrix pairs) {
    for (long[] row : rootsBeside) {
      Arrays.fill(row, 0);
    }
    ColumnBlock down = successors.down;
    int count = graph.residualCount();
    for (int r = 0; r < count; r++) {
      int v = graph.root(r);
      if (successors.reaches(v) && Bits.get(live, v)) {
        for (int j = down.next(v, 0); j >= 0; j = down.next(v, j + 1)) {
          boolean besideItself = Bits.get(rootsBeside[j], r);
          Bits.or(rootsBeside[j], pairs.row(r));
          if (!besideItself) {
            Bits.clear(rootsBeside[j], r);
          }
        }
      }
    }
    for (int w = 0; w < Bits.words(count); w++) {
      for (int k = 0; k < beside.width; k++) {
        for (int j = 0; j < 64; j++) {
          block[j] = rootsBeside[64 * k + j][w];
        }
        Bits.transpose(block);
        for (int i = 0; i < Math.min(64, count - 64 * w); i++) {
          beside.words[graph.root(64 * w + i) * beside.width + k] = block[i];
        }
      }
    }
  }

  /** A free root, such as a constant, is concurrent with every other root that is not dead. */
  private void pairFreeRoots() {
    int width = beside.width;
    long[] down = successors.down.words;
    long[] seen = tally.words;
    int[] order = graph.order();
    int rootCount = graph.residualCount() + graph.size() - graph.firstConstant();
    tally.clearAll();
    for (int i = 0; i < rootCount; i++) {
      int v = order[i];
      if (successors.reaches(v) && Bits.get(live, v)) {
        for (int k = 0; k < width; k++) {
          seen[SEVERAL * width + k] |= seen[ANY * width + k] & down[v * width + k];
        }
        successors.addTo(tally, ANY, v);
        if (isFree(v)) {
          successors.addTo(tally, FREE, v);
        }
      }
    }
    boolean anyFree = tally.next(FREE, 0) >= 0;
    for (int i = 0; i < rootCount; i++) {
      int v = order[i];
      if (isFree(v)) {
        for (int k = 0; k < width; k++) {
          long own = successors.reaches(v) ? down[v * width + k] : 0;
          beside.words[v * width + k] = seen[SEVERAL * width + k] | (seen[ANY * width + k] & ~own);
        }
      } else if (anyFree) {
        beside.or(v, tally, FREE);
      }
      if (successors.reaches(v) && holdsTwo(v)) {
        successors.addTo(beside, v, v);
      }
    }
  }

  private boolean isFree(int root) {
    return roots.free() || graph.isConstant(root);
  }

  private boolean holdsTwo(int root) {
    return graph.isConstant(root)
        ? graph.constant(root) > 1
        : Bits.get(roots.twice(), graph.residualPlace(root));
  }

  private void handDown(int v) {
    int[] parts = graph.agglomerationChildren(v);
    int[] redundant = graph.redundancyChildren(v);
    boolean forks = successors.reaches(v) && (redundant.length > 0 || successors.column(v) >= 0);
    inherit(v, parts, forks);
    inherit(v, redundant, forks);
    if (!forks) {
      return;
    }
    // A pass each way gives every child what lies under the other arcs, in linear time.
    sum.clear(0);
    for (int part : parts) {
      successors.addTo(sum, 0, part);
    }
    for (int child : redundant) {
      beside.or(child, sum, 0);
      successors.addTo(sum, 0, child);
    }
    successors.startWithSelf(sum, v);
    for (int i = redundant.length - 1; i >= 0; i--) {
      beside.or(redundant[i], sum, 0);
      successors.addTo(sum, 0, redundant[i]);
    }
    for (int part : parts) {
      beside.or(part, sum, 0);
    }
  }

  private void inherit(int v, int[] children, boolean ownSlot) {
    for (int child : children) {
      if (graph.parents(child).length > 1) {
        beside.or(child, beside, slot[v]);
      } else if (ownSlot) {
        slot[child] = child;
        beside.copy(child, beside, slot[v]);
      } else {
        slot[child] = slot[v];
      }
    }
  }
}
