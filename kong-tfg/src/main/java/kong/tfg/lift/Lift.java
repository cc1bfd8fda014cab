package kong.tfg.lift;

import java.util.Arrays;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Diagonal;
import kong.model.relation.Verdicts;
import kong.tfg.TokenFlowGraph;
import kong.tfg.lift.BlockPropagation.Roots;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Carries what is known of the residual net down to the original one.
 *
 * <p>On a safe net this equals the paper's Matrix and Propagate, and it is exact on all other nets
 * too. It is monotone, so lifting {@code sure} and {@code possible} apart handles partial
 * relations. A matrix costs (nodes + arcs) * places / 64 word operations, shared among the threads,
 * and no memory but the result and some 256 bytes a node for each thread.
 */
public final class Lift {
  /** The most word operations spent on {@code twice} when no matrix is asked for. */
  private static final long DIAGONAL_WORK = 1L << 25;

  private Lift() {}

  /**
   * The relation of the original net. If nothing was reduced, that is {@code residual} itself. If
   * the residual relation decides the matrix, the result's two matrices are one object.
   */
  public static ConcurrencyRelation relation(
      TokenFlowGraph graph, ConcurrencyRelation residual, int threads) {
    if (graph.isIdentity()) {
      return residual;
    }
    int[] places = range(graph.placeCount());
    Diagonal diagonal = residual.diagonal();
    long[] twiceSure = Bits.empty(places.length);
    BitMatrix sure = matrix(graph, sure(residual, diagonal), places, twiceSure, threads);
    Roots possible = possible(residual, diagonal);
    long[] twicePossible = NodeSets.places(graph, NodeSets.successors(graph, possible.twice(), 2));
    Bits.or(twicePossible, twiceSure);
    return new ConcurrencyRelation(
        sure,
        decides(graph, residual) ? sure : matrix(graph, possible, places, twicePossible, threads),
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

  /** Whether a residual relation leaves no cell of the original net's matrix open. */
  private static boolean decides(TokenFlowGraph graph, ConcurrencyRelation residual) {
    long[] open = twiceWanted(graph);
    Bits.and(open, residual.twice().possible());
    Bits.andNot(open, residual.twice().sure());
    return Bits.isEmpty(open) && residual.sure().equals(residual.possible());
  }

  /**
   * The dead places of the original net, in linear time. With no pairs to go by, {@code twice} may
   * stay open under a sum of several residual places.
   */
  public static Diagonal diagonal(TokenFlowGraph graph, Diagonal residual) {
    if (graph.isIdentity()) {
      return residual;
    }
    Verdicts live = residual.live();
    long[] twicePossible = residual.twice().possible().clone();
    Bits.and(twicePossible, live.possible());
    return new Diagonal(
        new Verdicts(
            graph.placeCount(),
            NodeSets.places(graph, NodeSets.successors(graph, live.sure(), 1)),
            NodeSets.places(graph, NodeSets.successors(graph, live.possible(), 1))),
        new Verdicts(
            graph.placeCount(),
            twice(graph, new Roots(null, false, live.sure(), residual.twice().sure())),
            twice(graph, new Roots(null, true, live.possible(), twicePossible))));
  }

  private static Roots sure(ConcurrencyRelation residual, Diagonal diagonal) {
    return new Roots(residual.sure(), false, diagonal.live().sure(), diagonal.twice().sure());
  }

  static Roots possible(ConcurrencyRelation residual, Diagonal diagonal) {
    long[] twice = diagonal.twice().possible().clone();
    Bits.and(twice, diagonal.live().possible());
    return new Roots(residual.possible(), false, diagonal.live().possible(), twice);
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
    IntArrayList meetings = new IntArrayList();
    for (int v = 0; v < graph.size(); v++) {
      if (graph.parents(v).length > 1 && Bits.get(live, v) && !Bits.get(twice, v)) {
        meetings.add(v);
      }
    }
    int[] columns = meetings.toArray();
    if ((long) Bits.words(columns.length) * graph.size() > DIAGONAL_WORK) {
      for (int i = 0; roots.free() && i < columns.length; i++) {
        Bits.set(twice, columns[i]);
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

  static int[] range(int size) {
    int[] range = new int[size];
    Arrays.setAll(range, i -> i);
    return range;
  }
}
