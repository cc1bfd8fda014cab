package kong.tfg.lift;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Supplier;
import kong.model.Units;
import kong.model.bits.Bits;
import kong.model.relation.ClashException;
import kong.model.relation.Clashes;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Diagonal;
import kong.model.relation.Verdicts;
import kong.tfg.TokenFlowGraph;

/**
 * Carries facts about the original net up to the residual one.
 *
 * <p>The original relation is the union of what {@link Lift} makes of each residual fact: a live
 * root, a concurrent pair of roots, a root with two tokens. So a 0 refutes every fact that would
 * lift to it, and that is all it says. Lifting what remains gives back each 0, and all that the
 * paper's six axioms derive from it, with no fixpoint to compute. Costs about as much as one lift.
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
    int[] residual = new int[graph.residualCount()];
    Arrays.setAll(residual, r -> unitOf[graph.root(r)]);
    return units.over(residual);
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
    PairSource cells =
        PairSource.within(known.sure(), NodeSets.places(graph, underOneRoot(graph)), doubtful);
    Batches.run(
        graph.placeCount(),
        threads,
        () -> {
          BlockProjection ascent = new BlockProjection(graph, cells);
          return from -> {
            ascent.run(from);
            ascent.joinRoots(
                (r, others) -> {
                  synchronized (residual) {
                    Bits.or(residual.sure().row(r), others);
                  }
                });
          };
        });
    for (int r = 0; r < residual.size(); r++) {
      if (!Bits.isEmpty(residual.sure().row(r))) {
        residual.sure().setPair(r, r);
      }
      int[] parts = graph.agglomerationChildren(graph.root(r));
      if (parts.length > 1) {
        int p = place(graph, parts[0]);
        int q = place(graph, parts[1]);
        if (known.sure().get(p, q) && !(Bits.get(doubtful, p) && Bits.get(doubtful, q))) {
          Bits.set(residual.twice().sure(), r);
        }
      }
    }
    Clashes.requireNone(graph.reduction().residual(), residual);
  }

  /** Adds what follows from the known dead and live places of the original net. */
  public static void liveness(TokenFlowGraph graph, Verdicts known, Diagonal residual) {
    long[] dead = refutedNodes(graph, known.possible());
    long[] live = Arrays.copyOf(known.sure(), Bits.words(graph.size()));
    Bits.and(live, underOneRoot(graph));
    graph.addPredecessors(live);
    for (int r = 0; r < graph.residualCount(); r++) {
      if (Bits.get(live, graph.root(r))) {
        Bits.set(residual.live().sure(), r);
      }
      if (Bits.get(dead, graph.root(r))) {
        Bits.clear(residual.live().possible(), r);
        Bits.clear(residual.twice().possible(), r);
        if (Bits.get(residual.live().sure(), r)) {
          throw ClashException.together(graph.name(graph.root(r)), graph.name(graph.root(r)));
        }
      }
    }
  }

  /** The nodes above a dead place, among which no positive constant may be. */
  private static long[] refutedNodes(TokenFlowGraph graph, long[] livePlaces) {
    long[] deadPlaces = Bits.full(graph.placeCount());
    Bits.andNot(deadPlaces, livePlaces);
    long[] always = NodeSets.successors(graph, Bits.empty(0), 1);
    for (int p = Bits.next(deadPlaces, 0); p >= 0; p = Bits.next(deadPlaces, p + 1)) {
      if (Bits.get(always, p)) {
        throw ClashException.together(graph.name(p), graph.name(p));
      }
    }
    long[] dead = Arrays.copyOf(deadPlaces, Bits.words(graph.size()));
    graph.addPredecessors(dead);
    return dead;
  }

  private static void refute(
      TokenFlowGraph graph,
      Supplier<PairSource> cells,
      long[] live,
      ConcurrencyRelation residual,
      int threads) {
    long[] dead = refutedNodes(graph, live);
    AtomicLongArray witnesses = new AtomicLongArray(graph.size());
    Batches.run(
        graph.placeCount(),
        threads,
        () -> {
          BlockProjection ascent = new BlockProjection(graph, cells.get());
          return from -> {
            ascent.run(from);
            ascent.findFatalNodes(witnesses);
            ascent.joinRoots((r, others) -> exclude(residual, r, others));
          };
        });
    long[] always = NodeSets.successors(graph, Bits.empty(0), 1);
    for (int v = 0; v < graph.size(); v++) {
      long pair = witnesses.get(v);
      if (pair != BlockProjection.NO_PAIR) {
        Bits.set(dead, v);
        if (Bits.get(always, v)) {
          String p = graph.name(BlockProjection.first(pair));
          String q = graph.name(BlockProjection.second(pair));
          throw p.equals(q) ? ClashException.twice(p) : ClashException.together(p, q);
        }
      }
    }
    graph.addPredecessors(dead);
    bury(graph, dead, residual);
    Clashes.requireNone(graph.reduction().residual(), residual);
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

  private static void bury(TokenFlowGraph graph, long[] deadNodes, ConcurrencyRelation residual) {
    long[] dead = Bits.empty(residual.size());
    for (int r = 0; r < residual.size(); r++) {
      if (Bits.get(deadNodes, graph.root(r))) {
        Bits.set(dead, r);
        Arrays.fill(residual.possible().row(r), 0);
      }
    }
    if (!Bits.isEmpty(dead)) {
      Bits.andNot(residual.twice().possible(), dead);
      for (int r = 0; r < residual.size(); r++) {
        Bits.andNot(residual.possible().row(r), dead);
      }
    }
  }

  /** The nodes with no sum of several terms above them. */
  private static long[] underOneRoot(TokenFlowGraph graph) {
    long[] mixed = Bits.empty(graph.size());
    for (int v = 0; v < graph.size(); v++) {
      if (graph.parents(v).length > 1) {
        Bits.set(mixed, v);
      }
    }
    graph.addSuccessors(mixed);
    long[] nodes = Bits.full(graph.size());
    Bits.andNot(nodes, mixed);
    return nodes;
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
