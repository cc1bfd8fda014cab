package kong.tfg.lift;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import kong.model.Units;
import kong.model.bits.Bits;
import kong.model.relation.ClashException;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Diagonal;
import kong.model.relation.Verdicts;
import kong.tfg.TokenFlowGraph;

/**
 * Carries facts about the original net up to the residual one.
 *
 * <p>The original relation is the union of what {@link Lift} makes of each residual fact: a live
 * root, a concurrent pair of roots, a root with two tokens. So a 0 refutes every fact that would
 * lift to it, and that is all it says. Lifting what remains gives back each 0, and all that {@link
 * kong.tfg.Axioms} derive from it, with no fixpoint to compute. It costs about as much as one lift.
 *
 * <p>Each method adds to the residual relation in place, and throws {@link ClashException} when the
 * facts contradict the equations or what the relation held.
 */
public final class Projection {
  private Projection() {}

  /**
   * Puts each residual place in the deepest unit among the places it stands for. Marked roots can
   * mark those places together, so a true declaration stays true.
   */
  public static Units units(TokenFlowGraph graph, Units units) {
    int[] depth = new int[units.count()];
    for (int u : units.preorder()) {
      depth[u] = u == units.root() ? 0 : depth[units.parent(u)] + 1;
    }
    int[] unitOf = new int[graph.size()];
    for (int i = graph.size() - 1; i >= 0; i--) {
      int v = graph.order()[i];
      unitOf[v] = graph.isPlace(v) ? units.unitOf(v) : units.root();
      for (int part : graph.agglomerationChildren(v)) {
        unitOf[v] = depth[unitOf[part]] > depth[unitOf[v]] ? unitOf[part] : unitOf[v];
      }
    }
    return units.over(
        IntStream.range(0, graph.residualCount()).map(r -> unitOf[graph.root(r)]).toArray());
  }

  /** Adds all that follows from the original net being unit safe. */
  public static void unitSafety(
      TokenFlowGraph graph, Units units, ConcurrencyRelation residual, int threads) {
    int places = graph.placeCount();
    refute(graph, () -> PairSource.nested(units, places), Bits.full(places), residual, threads);
  }

  /** Adds all that follows from the 0s of a relation of the original net. */
  public static void zeros(
      TokenFlowGraph graph, ConcurrencyRelation known, ConcurrencyRelation residual, int threads) {
    PairSource cells = PairSource.refuted(known.possible(), known.twice().possible());
    refute(graph, () -> cells, known.diagonal().live().possible(), residual, threads);
  }

  /**
   * Adds the 1s of a relation of the original net that only one residual fact can explain.
   *
   * @param doubtful places whose pairs with each other are to be ignored
   */
  public static void ones(
      TokenFlowGraph graph,
      ConcurrencyRelation known,
      long[] doubtful,
      ConcurrencyRelation residual,
      int threads) {
    residual.requireUnshared();
    PairSource cells =
        PairSource.within(known.sure(), NodeSets.places(graph, underOneRoot(graph)), doubtful);
    BlockProjection.forEachBlock(
        graph,
        () -> cells,
        threads,
        block -> block.joinRoots((others, r) -> include(residual, r, others)));
    for (int r = 0; r < residual.size(); r++) {

      int[] parts = graph.agglomerationChildren(graph.root(r));
      if (parts.length > 1) {
        int p = place(graph, parts[0]);
        int q = place(graph, parts[1]);
        if (known.sure().get(p, q) && !(Bits.get(doubtful, p) && Bits.get(doubtful, q))) {
          Bits.set(residual.twice().sure(), r);
        }
      }
    }
    residual.closeDiagonal(graph.reduction().residual());
  }

  /** Adds what follows from the known dead and live places of the original net. */
  public static void liveness(TokenFlowGraph graph, Verdicts known, Diagonal residual) {
    long[] dead = NodeSets.residualPlaces(graph, refutedNodes(graph, known.possible()));
    long[] live = Arrays.copyOf(known.sure(), Bits.words(graph.size()));
    Bits.and(live, underOneRoot(graph));
    graph.addPredecessors(live);
    Bits.or(residual.live().sure(), NodeSets.residualPlaces(graph, live));
    Bits.andNot(residual.live().possible(), dead);
    Bits.andNot(residual.twice().possible(), dead);
    residual.requireConsistent(graph.reduction().residual());
  }

  /** The nodes above a dead place, which are dead too. A positive constant there is a clash. */
  private static long[] refutedNodes(TokenFlowGraph graph, long[] livePlaces) {
    long[] dead = NodeSets.where(graph.size(), v -> graph.isPlace(v) && !Bits.get(livePlaces, v));
    long[] always = NodeSets.successors(graph, Bits.empty(0), 1);
    Bits.and(always, dead);
    int p = Bits.next(always, 0);
    if (p >= 0) {
      throw ClashException.together(graph.name(p), graph.name(p));
    }
    graph.addPredecessors(dead);
    return dead;
  }

  private static void refute(
      TokenFlowGraph graph,
      Supplier<PairSource> cells,
      long[] live,
      ConcurrencyRelation residual,
      int threads) {
    residual.requireUnshared();
    long[] dead = refutedNodes(graph, live);
    AtomicReferenceArray<int[]> witnesses = new AtomicReferenceArray<>(graph.size());
    BlockProjection.forEachBlock(
        graph,
        cells,
        threads,
        block -> {
          block.findDeadNodes(witnesses);
          block.joinRoots((others, r) -> exclude(residual, r, others));
        });
    long[] always = NodeSets.successors(graph, Bits.empty(0), 1);
    for (int v = 0; v < graph.size(); v++) {
      int[] pair = witnesses.get(v);
      if (pair != null) {
        Bits.set(dead, v);
        if (Bits.get(always, v)) {
          String p = graph.name(pair[0]);
          String q = graph.name(pair[1]);
          throw p.equals(q) ? ClashException.twice(p) : ClashException.together(p, q);
        }
      }
    }
    graph.addPredecessors(dead);
    long[] deadRoots = NodeSets.residualPlaces(graph, dead);
    Bits.andNot(residual.twice().possible(), deadRoots);
    for (int r = 0; r < residual.size(); r++) {
      long[] row = residual.possible().row(r);
      Bits.andNot(row, Bits.get(deadRoots, r) ? row : deadRoots); // This is axiom 1.
    }
    residual.requireConsistent(graph.reduction().residual());
  }

  private static void include(ConcurrencyRelation residual, int r, long[] others) {
    synchronized (residual) {
      Bits.or(residual.sure().row(r), others);
    }
  }

  /** A root that is joined with itself cannot hold two tokens, but may well hold one. */
  private static void exclude(ConcurrencyRelation residual, int r, long[] others) {
    synchronized (residual) {
      if (Bits.get(others, r)) {
        Bits.clear(residual.twice().possible(), r);
        Bits.clear(others, r);
      }
      Bits.andNot(residual.possible().row(r), others);
    }
  }

  /** The nodes with no sum of several terms above them. */
  private static long[] underOneRoot(TokenFlowGraph graph) {
    long[] mixed = NodeSets.where(graph.size(), v -> graph.parents(v).length > 1);
    graph.addSuccessors(mixed);
    return NodeSets.where(graph.size(), v -> !Bits.get(mixed, v));
  }

  /** One of the places that a node stands for. */
  private static int place(TokenFlowGraph graph, int node) {
    int v = node;
    while (!graph.isPlace(v)) {
      v = graph.agglomerationChildren(v)[0];
    }
    return v;
  }
}
