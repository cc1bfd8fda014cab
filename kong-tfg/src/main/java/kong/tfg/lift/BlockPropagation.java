package kong.tfg.lift;

import java.util.Arrays;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.tfg.TokenFlowGraph;
import org.jspecify.annotations.Nullable;

/**
 * Does the work of {@link kong.tfg.Matrix} for one block of columns at a time. For each node it
 * finds what is <em>beside</em> it: the nodes that another token can mark while one token marks
 * this node. Here "under" a node means among its successors.
 *
 * <p>Two tokens are distinct when they come from concurrent roots, from a root that holds two, or
 * from a redundancy arc and another arc of one node. Distinct tokens then travel down freely. So a
 * node inherits the sets of its parents, and gains what lies under their other arcs, except that
 * the children of one agglomeration share a token and gain nothing from each other. A node is
 * concurrent with what is beside or under it, and holds two tokens when it is beside itself.
 */
final class BlockPropagation {
  // These are the rows of the tally: the columns under any live root, under several, under a free
  // one.
  private static final int ANY = 0;
  private static final int SEVERAL = 1;
  private static final int FREE = 2;

  /**
   * One side, sure or possible, of what is known of the residual places.
   *
   * @param pairs the concurrent ones, or null if only the diagonal is known
   * @param allConcurrent whether all the live ones are to be taken as concurrent
   */
  record Roots(@Nullable BitMatrix pairs, boolean allConcurrent, long[] live, long[] twice) {}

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

  /** The set {@code live} holds the nodes that are not dead. */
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

  /** Computes the block whose first column is the node {@code columns[from]}. */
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
        propagate(v);
      }
    }
  }

  /** Whether a node of this block can hold two tokens. */
  boolean isTwice(int v) {
    return Bits.get(live, v) && beside.get(slot[v], successors.column(v));
  }

  /** Writes this block's part of a node's row, which must be blank, from a word on. */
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

  /** Adds the pairs of the free roots, such as constants: those concurrent with all live roots. */
  private void pairFreeRoots() {
    int width = beside.width;
    long[] down = successors.down.words;
    long[] seen = tally.words;
    int[] order = graph.order();
    int rootCount = graph.residualCount() + graph.size() - graph.firstConstant();
    Arrays.fill(seen, 0);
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
    return roots.allConcurrent() || graph.isConstant(root);
  }

  private boolean holdsTwo(int root) {
    return graph.isConstant(root)
        ? graph.constant(root) > 1
        : Bits.get(roots.twice(), graph.residualPlace(root));
  }

  private void propagate(int v) {
    int[] parts = graph.agglomerationChildren(v);
    int[] redundant = graph.redundancyChildren(v);
    boolean branches = successors.reaches(v) && (redundant.length > 0 || successors.column(v) >= 0);
    inherit(v, parts, branches);
    inherit(v, redundant, branches);
    if (!branches) {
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
