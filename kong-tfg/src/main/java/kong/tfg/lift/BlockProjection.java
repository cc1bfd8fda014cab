package kong.tfg.lift;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import kong.model.bits.Bits;
import kong.tfg.TokenFlowGraph;

/**
 * The mirror image of {@link BlockPropagation}: carries a set of cells up to the roots, one block
 * of columns at a time. Two nodes are <em>joined</em> when the set pairs a place under one with a
 * place under the other.
 */
final class BlockProjection {
  private final TokenFlowGraph graph;
  private final int[] places;
  private final PairSource cells;
  private final Successors successors;
  private final ColumnBlock joined;
  private final ColumnBlock sum;
  private final long[][] rootsJoined;
  private final long[] block = new long[64];
  private int from;

  private BlockProjection(TokenFlowGraph graph, PairSource cells) {
    this.graph = graph;
    this.cells = cells;
    places = IntStream.range(0, graph.placeCount()).toArray();
    int width = ColumnBlock.widthFor(places.length);
    successors = new Successors(graph, width);
    joined = new ColumnBlock(graph.size(), width);
    sum = new ColumnBlock(1, width);
    rootsJoined = new long[64 * width][Bits.words(graph.residualCount())];
  }

  /** Runs every block of columns, and hands each to {@code use} on the thread that ran it. */
  static void forEachBlock(
      TokenFlowGraph graph,
      Supplier<PairSource> cells,
      int threads,
      Consumer<BlockProjection> use) {
    Batches.run(
        graph.placeCount(),
        threads,
        () -> {
          BlockProjection projection = new BlockProjection(graph, cells.get());
          return from -> use.accept(projection.run(from));
        });
  }

  private BlockProjection run(int firstColumn) {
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
    return this;
  }

  /** Gives the sink each residual place with those that this block joins it to. */
  void joinRoots(ObjIntConsumer<long[]> sink) {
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
        sink.accept(others, r);
      }
    }
  }

  /** Finds the nodes whose single token would mark a pair of the set, and records that pair. */
  void findDeadNodes(AtomicReferenceArray<int[]> witnesses) {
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

  /** Records a pair for v if a place under {@code branch} is paired with a column of the sum. */
  private void test(int v, int branch, AtomicReferenceArray<int[]> witnesses) {
    int column = joined.common(branch, sum, 0);
    if (column >= 0 && witnesses.get(v) == null) {
      witnesses.set(v, new int[] {source(branch, column), from + column});
    }
  }

  /** The place under a node from which it has a column. */
  private int source(int node, int column) {
    int v = node;
    while (true) {
      OptionalInt child =
          Arrays.stream(graph.children(v)).filter(w -> joined.get(w, column)).findFirst();
      if (child.isEmpty()) {
        return v;
      }
      v = child.getAsInt();
    }
  }
}
