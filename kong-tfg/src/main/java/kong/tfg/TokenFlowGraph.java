package kong.tfg;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import kong.model.Equation;
import kong.model.Reduction;
import kong.model.bits.Bits;
import kong.model.bits.Buckets;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The Token Flow Graph (V, R, A) of a reduction's equations: Definition 3.1 of the paper.
 *
 * <p>The equation {@code a = p + q} of an agglomeration gives the arcs a ∘→ p and a ∘→ q: a token
 * in a goes to one of them. The equation {@code p = q + r} of a redundancy gives the arcs q →• p
 * and r →• p: a token in q or r is copied to p. The places of the original net are the first nodes,
 * and the constants the last. The graph is immutable: never write to an array that it returns.
 */
public final class TokenFlowGraph {
  private final Reduction reduction;
  private final NodeNumbering nodes;
  private final int[][] agglomerationChildren;
  private final int[][] redundancyChildren;
  private final int[][] parents;
  private final @Nullable NodeEquation[] removedBy;
  private final @Nullable NodeEquation[] insertedBy;
  private final int[] residualPlace;
  private final int[] order;

  /** Draws the arcs of any equations in linear time, whether or not the graph is well-formed. */
  TokenFlowGraph(Reduction reduction) {
    this.reduction = reduction;
    nodes = new NodeNumbering(reduction);
    removedBy = new NodeEquation[size()];
    insertedBy = new NodeEquation[size()];
    // A node that several equations remove or insert keeps the first of them.
    for (int i = equations().size() - 1; i >= 0; i--) {
      NodeEquation sum = equations().get(i);
      for (int v : sum.removed()) {
        removedBy[v] = sum;
      }
      if (sum.isAgglomeration()) {
        insertedBy[sum.node()] = sum;
      }
    }
    agglomerationChildren =
        arcs(NodeEquation::isAgglomeration, NodeEquation::parents, NodeEquation::removed);
    redundancyChildren =
        arcs(sum -> !sum.isAgglomeration(), NodeEquation::parents, NodeEquation::removed);
    parents = arcs(sum -> true, NodeEquation::removed, NodeEquation::parents);
    residualPlace = new int[size()];
    Arrays.fill(residualPlace, -1);
    for (int r = 0; r < residualCount(); r++) {
      residualPlace[root(r)] = r;
    }
    order = topologicalOrder();
  }

  /**
   * The well-formed graph of a reduction.
   *
   * @throws IllFormedException with the first of the {@link WellFormedness#violations}
   */
  public static TokenFlowGraph of(Reduction reduction) {
    TokenFlowGraph graph = new TokenFlowGraph(reduction);
    List<Violation> violations = WellFormedness.violations(graph);
    if (!violations.isEmpty()) {
      throw new IllFormedException(violations.get(0));
    }
    return graph;
  }

  /** For each node, its neighbours in one direction along the arcs of the chosen equations. */
  private int[][] arcs(
      Predicate<NodeEquation> chosen,
      Function<NodeEquation, int[]> from,
      Function<NodeEquation, int[]> to) {
    IntArrayList sources = new IntArrayList();
    IntArrayList targets = new IntArrayList();
    for (NodeEquation sum : equations()) {
      if (chosen.test(sum)) {
        for (int source : from.apply(sum)) {
          for (int target : to.apply(sum)) {
            sources.add(source);
            targets.add(target);
          }
        }
      }
    }
    return Buckets.of(sources.toArray(), targets.toArray(), size());
  }

  /** Kahn's algorithm. It leaves out the nodes that lie on a cycle or below one. */
  private int[] topologicalOrder() {
    int[] unsortedParents = new int[size()];
    IntArrayList sorted = new IntArrayList(size());
    for (int v = 0; v < size(); v++) {
      unsortedParents[v] = parents[v].length;
      if (isRoot(v)) {
        sorted.add(v);
      }
    }
    for (int i = 0; i < sorted.size(); i++) {
      for (int child : children(sorted.get(i))) {
        if (--unsortedParents[child] == 0) {
          sorted.add(child);
        }
      }
    }
    return sorted.toArray();
  }

  public Reduction reduction() {
    return reduction;
  }

  /** The equations, over nodes. */
  List<NodeEquation> equations() {
    return nodes.equations;
  }

  /** The number of nodes. */
  public int size() {
    return nodes.size();
  }

  /** The number of places of the original net. */
  public int placeCount() {
    return reduction.original().placeCount();
  }

  /** The number of places of the residual net. */
  public int residualCount() {
    return nodes.residualNodes.length;
  }

  /** Whether both nets have the same places in the same order, so that lifting changes nothing. */
  public boolean isIdentity() {
    return equations().isEmpty() && IntStream.range(0, residualCount()).allMatch(r -> root(r) == r);
  }

  /** The id of a place or of an inserted node, or the digits of a constant. */
  public String name(int v) {
    return nodes.name(v);
  }

  public boolean isPlace(int v) {
    return v < placeCount();
  }

  /** The constants are the nodes from this one on. */
  public int firstConstant() {
    return nodes.firstConstant;
  }

  public boolean isConstant(int v) {
    return v >= nodes.firstConstant;
  }

  /**
   * The n of a constant node in K(n). It is the most that the node holds if it {@link #isBound}.
   */
  public long constant(int v) {
    return equationOf(v).constant();
  }

  /** Whether a constant node stands for the k of {@code p <= k}, so holds any count up to k. */
  public boolean isBound(int v) {
    return equationOf(v).kind() == Equation.Kind.AT_MOST;
  }

  private Equation equationOf(int constant) {
    return Objects.requireNonNull(removedBy[redundancyChildren[constant][0]]).equation();
  }

  /** Whether no arc enters the node. The roots are the constants and the residual places. */
  public boolean isRoot(int v) {
    return parents[v].length == 0;
  }

  /** The node of a place of the residual net. */
  public int root(int residualPlace) {
    return nodes.residualNodes[residualPlace];
  }

  /** The number of a node in the residual net, or -1. */
  public int residualPlace(int v) {
    return residualPlace[v];
  }

  /** The nodes w with v ∘→ w. They share the tokens of v. */
  public int[] agglomerationChildren(int v) {
    return agglomerationChildren[v];
  }

  /** The nodes w with v →• w. Each has a copy of the tokens of v. */
  public int[] redundancyChildren(int v) {
    return redundancyChildren[v];
  }

  /** The nodes w with v → w, by an arc of either kind. */
  public int[] children(int v) {
    int[] shared = agglomerationChildren[v];
    int[] copies = redundancyChildren[v];
    int[] children = Arrays.copyOf(shared, shared.length + copies.length);
    System.arraycopy(copies, 0, children, shared.length, copies.length);
    return children;
  }

  /** The nodes u with u → v. Only a redundancy gives a node more than one. */
  public int[] parents(int v) {
    return parents[v];
  }

  /** The equation that gives the node its parents. A root has none. */
  public Optional<Equation> removedBy(int v) {
    return Optional.ofNullable(removedBy[v]).map(NodeEquation::equation);
  }

  /** The agglomeration that has the node on its left side. */
  @Nullable NodeEquation insertion(int v) {
    return insertedBy[v];
  }

  /** The same as {@link #removedBy}, over nodes. */
  @Nullable NodeEquation removal(int v) {
    return removedBy[v];
  }

  /** All nodes, the roots first and parents before children. */
  public int[] order() {
    return order;
  }

  /** Adds ↓v, the successors of v, to a set of nodes for each v in it. Takes linear time. */
  public void addSuccessors(long[] set) {
    for (int v : order) {
      for (int parent : parents[v]) {
        if (Bits.get(set, parent)) {
          Bits.set(set, v);
        }
      }
    }
  }

  /** Adds to a set of nodes all those that have a successor in it. Takes linear time. */
  public void addPredecessors(long[] set) {
    for (int i = order.length - 1; i >= 0; i--) {
      if (Bits.get(set, order[i])) {
        for (int parent : parents[order[i]]) {
          Bits.set(set, parent);
        }
      }
    }
  }

  /** The places of the original net in ↓v, in rising order. A node is its own successor. */
  public int[] successorPlaces(int v) {
    long[] set = Bits.empty(size());
    Bits.set(set, v);
    addSuccessors(set);
    return Arrays.stream(Bits.toArray(set)).filter(this::isPlace).toArray();
  }
}
