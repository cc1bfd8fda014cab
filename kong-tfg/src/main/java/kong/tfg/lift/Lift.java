package kong.tfg.lift;

import java.util.Arrays;
import java.util.stream.IntStream;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Diagonal;
import kong.model.relation.Verdicts;
import kong.tfg.TokenFlowGraph;
import kong.tfg.lift.BlockPropagation.Roots;
import org.jspecify.annotations.Nullable;

/**
 * Carries what is known of the residual net down to the original one.
 *
 * <p>On a safe net this computes the same as {@link kong.tfg.Matrix}, and unlike it, it is exact on
 * all other nets too. It is monotone, so a partial relation is lifted by lifting its 1s and its
 * possible cells apart. A matrix costs (nodes + arcs) * places / 64 word operations, shared among
 * the threads, and no memory but the result and some 256 bytes a node for each thread.
 */
public final class Lift {
  /** The word operations that {@link #diagonal} may spend to decide more of {@code twice}. */
  private static final long DIAGONAL_WORK = 1L << 25;

  private Lift() {}

  /**
   * The relation of the original net. It shares nothing with {@code residual}. If no cell is open,
   * one matrix serves as both sure and possible, which halves the memory.
   */
  public static ConcurrencyRelation relation(
      TokenFlowGraph graph, ConcurrencyRelation residual, int threads) {
    if (graph.isIdentity()) {
      return residual.copy();
    }
    int[] places = IntStream.range(0, graph.placeCount()).toArray();
    Diagonal diagonal = residual.diagonal();
    long[] twiceSure = Bits.empty(places.length);
    BitMatrix sure = matrix(graph, sure(residual.sure(), diagonal), places, twiceSure, threads);
    Roots possible = possible(residual.possible(), diagonal);
    long[] twicePossible = NodeSets.places(graph, NodeSets.successors(graph, possible.twice(), 2));
    Bits.or(twicePossible, twiceSure);
    boolean complete = residual.decides(twiceWanted(graph));
    return new ConcurrencyRelation(
        sure,
        complete ? sure : matrix(graph, possible, places, twicePossible, threads),
        new Verdicts(places.length, twiceSure, twicePossible));
  }

  /** The heap that each thread of {@link #relation} needs beside the result. */
  public static long bufferBytes(TokenFlowGraph graph) {
    long row = 8L * ColumnBlock.widthFor(graph.placeCount());
    return graph.size() * (2 * row + 16) + row * graph.residualCount();
  }

  /**
   * The residual places whose second token can change the matrix: those above an agglomeration.
   * Under any other root, one token already marks every node.
   */
  public static long[] twiceWanted(TokenFlowGraph graph) {
    long[] nodes = NodeSets.where(graph.size(), v -> graph.agglomerationChildren(v).length > 1);
    graph.addPredecessors(nodes);
    return NodeSets.residualPlaces(graph, nodes);
  }

  /**
   * The dead places of the original net, in linear time. Since no pairs are given, {@code twice}
   * may stay open under a sum of several residual places.
   */
  public static Diagonal diagonal(TokenFlowGraph graph, Diagonal residual) {
    Roots sure = sure(null, residual);
    Roots possible = possible(null, residual);
    return new Diagonal(
        new Verdicts(graph.placeCount(), live(graph, sure), live(graph, possible)),
        new Verdicts(graph.placeCount(), twice(graph, sure), twice(graph, possible)));
  }

  private static long[] live(TokenFlowGraph graph, Roots roots) {
    return NodeSets.places(graph, NodeSets.successors(graph, roots.live(), 1));
  }

  private static Roots sure(@Nullable BitMatrix pairs, Diagonal diagonal) {
    return new Roots(pairs, false, diagonal.live().sure(), diagonal.twice().sure());
  }

  static Roots possible(@Nullable BitMatrix pairs, Diagonal diagonal) {
    long[] twice = diagonal.twice().possible().clone();
    Bits.and(twice, diagonal.live().possible());
    return new Roots(pairs, pairs == null, diagonal.live().possible(), twice);
  }

  /** The matrix over the first nodes. Adds those that hold two tokens to {@code twice}. */
  static BitMatrix matrix(
      TokenFlowGraph graph, Roots roots, int[] nodes, long[] twice, int threads) {
    BitMatrix matrix = BitMatrix.empty(nodes.length);
    long[] live = NodeSets.successors(graph, roots.live(), 1);
    int width = ColumnBlock.widthFor(nodes.length);
    Batches.run(
        nodes.length,
        threads,
        () -> {
          BlockPropagation propagation = new BlockPropagation(graph, roots, live, width);
          return from -> {
            propagation.run(nodes, from);
            for (int v : nodes) {
              propagation.write(v, matrix.row(v), from >>> 6);
            }
            for (int v = from; v < Math.min(nodes.length, from + 64 * width); v++) {
              if (propagation.isTwice(v)) {
                Bits.set(twice, v);
              }
            }
          };
        });
    return matrix;
  }

  /** A second token starts in a root or where arcs meet, so only those nodes need a column. */
  private static long[] twice(TokenFlowGraph graph, Roots roots) {
    long[] twice = NodeSets.successors(graph, roots.twice(), 2);
    long[] live = NodeSets.successors(graph, roots.live(), 1);
    int[] columns =
        IntStream.range(0, graph.size())
            .filter(v -> graph.parents(v).length > 1 && Bits.get(live, v) && !Bits.get(twice, v))
            .toArray();
    if ((long) Bits.words(columns.length) * graph.size() > DIAGONAL_WORK) {
      if (roots.allConcurrent()) {
        Arrays.stream(columns).forEach(v -> Bits.set(twice, v));
      }
    } else if (columns.length > 0) {
      BlockPropagation propagation = new BlockPropagation(graph, roots, live, 1);
      for (int i = 0; i < columns.length; i++) {
        if (i % 64 == 0) {
          propagation.run(columns, i);
        }
        if (propagation.isTwice(columns[i])) {
          Bits.set(twice, columns[i]);
        }
      }
    }
    graph.addSuccessors(twice);
    return NodeSets.places(graph, twice);
  }
}
