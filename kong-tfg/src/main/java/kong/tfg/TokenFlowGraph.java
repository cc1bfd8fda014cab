package kong.tfg;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import kong.model.Equation;
import kong.model.Reduction;
import kong.model.bits.Bits;

/**
 * The well-formed graph of a reduction's equations. Immutable: never write to an array it returns.
 *
 * <p>Nodes are numbered: first the places of the original net, with their own numbers; then the
 * nodes that agglomerations insert; then one node per constant. A token in a node goes to exactly
 * one of its {@link #parts}, and is copied to each of its {@link #redundant} children.
 */
public final class TokenFlowGraph {
  private final Reduction reduction;
  private final GraphBuilder draft;
  private final int[] residualPlace;

  private TokenFlowGraph(Reduction reduction, GraphBuilder draft) {
    this.reduction = reduction;
    this.draft = draft;
    residualPlace = new int[draft.order.length];
    Arrays.fill(residualPlace, -1);
    for (int r = 0; r < draft.residualNodes.length; r++) {
      residualPlace[draft.residualNodes[r]] = r;
    }
  }

  /**
   * Builds the graph in linear time.
   *
   * @throws IllFormedException with the first of the {@link #violations}
   */
  public static TokenFlowGraph of(Reduction reduction) {
    GraphBuilder draft = new GraphBuilder(reduction);
    if (draft.violations.notEmpty()) {
      throw new IllFormedException(draft.violations.get(0));
    }
    return new TokenFlowGraph(reduction, draft);
  }

  /** All that keeps the equations from forming a well-formed graph; of the cycles, only one. */
  public static List<Violation> violations(Reduction reduction) {
    return new GraphBuilder(reduction).report();
  }

  public Reduction reduction() {
    return reduction;
  }

  /** The number of nodes. */
  public int size() {
    return residualPlace.length;
  }

  /** The number of places of the original net, which are the first nodes. */
  public int placeCount() {
    return reduction.original().placeCount();
  }

  public int residualCount() {
    return draft.residualNodes.length;
  }

  /** Whether both nets have the same places in the same order, so that lifting changes nothing. */
  public boolean isIdentity() {
    for (int r = 0; r < residualCount(); r++) {
      if (root(r) != r) {
        return false;
      }
    }
    return reduction.equations().isEmpty();
  }

  /** The id of a place or of an inserted node, or the digits of a constant. */
  public String name(int v) {
    return draft.names.get(v);
  }

  public boolean isPlace(int v) {
    return v < placeCount();
  }

  public boolean isConstant(int v) {
    return v >= draft.firstConstant;
  }

  /** The tokens of a constant node; the most it can have, if it {@link #isBound}. */
  public long constant(int v) {
    return equationOf(v).constant();
  }

  /** Whether a constant node stands for the k of {@code p <= k}, so holds any count up to k. */
  public boolean isBound(int v) {
    return equationOf(v).kind() == Equation.Kind.AT_MOST;
  }

  private Equation equationOf(int constant) {
    return Objects.requireNonNull(draft.removedBy[draft.redundant[constant][0]]);
  }

  public int firstConstant() {
    return draft.firstConstant;
  }

  /** The node of a place of the residual net. */
  public int root(int residualPlace) {
    return draft.residualNodes[residualPlace];
  }

  /** The number of a node in the residual net, or -1. */
  public int residualPlace(int v) {
    return residualPlace[v];
  }

  /** The targets of the node's agglomeration arcs. */
  public int[] parts(int v) {
    return draft.parts[v];
  }

  /** The targets of the node's redundancy arcs. */
  public int[] redundant(int v) {
    return draft.redundant[v];
  }

  /** None for a root, one for a part, the terms of its equation for a redundant node. */
  public int[] parents(int v) {
    return draft.parents[v];
  }

  /** Whether the node is the sum of its parents, rather than a root or a part. */
  boolean isRedundant(int v) {
    Equation equation = draft.removedBy[v];
    return equation != null && equation.kind() != Equation.Kind.AGGLOMERATION;
  }

  /** The equation that gives the node its parents; none for a root. */
  public Optional<Equation> removedBy(int v) {
    return Optional.ofNullable(draft.removedBy[v]);
  }

  /** The equation that gives the node its parts. */
  Optional<Equation> splitBy(int v) {
    return Optional.ofNullable(draft.splitBy[v]);
  }

  /** All nodes: the roots first, and parents before children. */
  public int[] order() {
    return draft.order;
  }

  /** Adds to a set of nodes all their successors. */
  public void closeDownward(long[] nodes) {
    for (int v : order()) {
      for (int parent : parents(v)) {
        if (Bits.get(nodes, parent)) {
          Bits.set(nodes, v);
        }
      }
    }
  }

  /** Adds to a set of nodes all their predecessors. */
  public void closeUpward(long[] nodes) {
    for (int i = size() - 1; i >= 0; i--) {
      int v = order()[i];
      if (Bits.get(nodes, v)) {
        for (int parent : parents(v)) {
          Bits.set(nodes, parent);
        }
      }
    }
  }

  /** The places of the original net among a node and its successors, rising. Linear time. */
  public int[] placesUnder(int v) {
    long[] nodes = Bits.empty(size());
    Bits.set(nodes, v);
    closeDownward(nodes);
    return Bits.toArray(places(nodes));
  }

  /**
   * The residual places whose second token can change the matrix: those above an agglomeration.
   * Under any other root, one token already marks every node.
   */
  public long[] twiceWanted() {
    long[] nodes = Bits.empty(size());
    for (int v = 0; v < size(); v++) {
      if (parts(v).length > 1) {
        Bits.set(nodes, v);
      }
    }
    closeUpward(nodes);
    long[] wanted = Bits.empty(residualCount());
    for (int r = 0; r < residualCount(); r++) {
      if (Bits.get(nodes, root(r))) {
        Bits.set(wanted, r);
      }
    }
    return wanted;
  }

  /** The nodes under some residual places or under a constant of at least {@code tokens}. */
  public long[] under(long[] residualPlaces, long tokens) {
    long[] nodes = Bits.empty(size());
    for (int r = Bits.next(residualPlaces, 0); r >= 0; r = Bits.next(residualPlaces, r + 1)) {
      Bits.set(nodes, root(r));
    }
    for (int v = firstConstant(); v < size(); v++) {
      if (constant(v) >= tokens) {
        Bits.set(nodes, v);
      }
    }
    closeDownward(nodes);
    return nodes;
  }

  /** The places in a set of nodes. */
  public long[] places(long[] nodes) {
    long[] places = Bits.full(placeCount());
    Bits.and(places, nodes);
    return places;
  }
}
