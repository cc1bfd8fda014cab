package kong.tfg.lift;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLongArray;
import kong.model.bits.Bits;
import kong.tfg.TokenFlowGraph;

/**
 * The mirror image of {@link BlockPropagation}: carries a set of cells up to the roots, one batch
 * of columns at a time. Two nodes are <em>joined</em> when the set pairs a place under one with a
 * place under the other.
 */
final class BlockProjection {
  /** In an array of witnesses, no pair. */
  static final long NO_PAIR = 0;

  private final TokenFlowGraph graph;
  private final int[] places;
  private final PairSource cells;
  private final Successors successors;
  private final ColumnBlock joined;
  private final ColumnBlock sum;
  private final long[][] rootsJoined;
  private final long[] block = new long[64];
  private int from;

  /** Told, on any thread, some of the residual places that one is joined with. */
  @FunctionalInterface
  interface RootSink {
    void accept(int residualPlace, long[] others);
  }

  BlockProjection(TokenFlowGraph graph, PairSource cells) {
    this.graph = graph;
    this.cells = cells;
    places = Lift.range(graph.placeCount());
    int width = ColumnBlock.widthFor(places.length);
    successors = new Successors(graph, width);
    joined = new ColumnBlock(graph.size(), width);
    sum = new ColumnBlock(1, width);
    rootsJoined = new long[64 * width][Bits.words(graph.residualCount())];
  }

  static long pair(int p, int q) {
    return (p + 1L) << 32 | q;
  }

  static int first(long pair) {
    return (int) (pair >>> 32) - 1;
  }

  static int second(long pair) {
    return (int) pair;
  }

  void run(int firstColumn) {
    from = firstColumn;
    successors.load(places, from);
    cells.load(joined, from);
    Arrays.fill(joined.words, places.length * joined.width, joined.words.length, 0);
    int[] order = graph.order();
    for (int i = order.length - 1; i >= 0; i--) {
      for (int parent : graph.parents(order[i])) {
        joined.or(parent, joined, order[i]);
      }
    }
  }

  /** Reports which residual places are joined, by transposing the roots' sets into columns. */
  void joinRoots(RootSink sink) {
    int count = graph.residualCount();
    for (int w = 0; w < Bits.words(count); w++) {
      for (int k = 0; k < joined.width; k++) {
        for (int i = 0; i < 64; i++) {
          int r = 64 * w + i;
          block[i] = r < count ? joined.words[graph.root(r) * joined.width + k] : 0;
        }
        Bits.transpose(block);
        for (int j = 0; j < 64; j++) {
          rootsJoined[64 * k + j][w] = block[j];
        }
      }
    }
    long[] others = Bits.empty(count);
    for (int r = 0; r < count; r++) {
      int v = graph.root(r);
      if (successors.reaches(v)) {
        Arrays.fill(others, 0);
        for (int j = successors.down.next(v, 0); j >= 0; j = successors.down.next(v, j + 1)) {
          Bits.or(others, rootsJoined[j]);
        }
        sink.accept(r, others);
      }
    }
  }

  /** Gives a witness to each node in which a single token can mark some pair of the set. */
  void findFatalNodes(AtomicLongArray witnesses) {
    for (int v = 0; v < graph.firstConstant(); v++) {
      if (successors.reaches(v)) {
        successors.startWithSelf(sum, v);
        for (int part : graph.agglomerationChildren(v)) {
          test(v, part, witnesses);
        }
        for (int part : graph.agglomerationChildren(v)) {
          successors.addTo(sum, 0, part);
        }
        for (int child : graph.redundancyChildren(v)) {
          test(v, child, witnesses);
          successors.addTo(sum, 0, child);
        }
      }
    }
    sum.clear(0);
    for (int v = graph.firstConstant(); v < graph.size(); v++) {
      if (graph.constant(v) > 0) {
        test(v, v, witnesses);
        successors.addTo(sum, 0, v);
      }
      if (graph.constant(v) > 1) {
        test(v, v, witnesses);
      }
    }
    for (int r = 0; r < graph.residualCount(); r++) {
      test(graph.root(r), graph.root(r), witnesses);
    }
  }

  /** Blames v if a place under {@code branch} is paired with a column in {@link #sum}. */
  private void test(int v, int branch, AtomicLongArray witnesses) {
    int column = joined.common(branch, sum, 0);
    if (column >= 0 && witnesses.get(v) == NO_PAIR) {
      witnesses.set(v, pair(source(branch, column), from + column));
    }
  }

  /** The place under a node from which it has a column. */
  private int source(int node, int column) {
    int v = node;
    while (true) {
      int child = find(graph.agglomerationChildren(v), column);
      child = child < 0 ? find(graph.redundancyChildren(v), column) : child;
      if (child < 0) {
        return v;
      }
      v = child;
    }
  }

  private int find(int[] children, int column) {
    for (int child : children) {
      if (joined.get(child, column)) {
        return child;
      }
    }
    return -1;
  }
}
