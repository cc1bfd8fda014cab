package kong.pipeline;

import java.util.Arrays;
import java.util.List;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Components;
import kong.model.Net;
import kong.model.behaviour.Cliques;
import kong.model.bits.BitMatrix;
import kong.model.bits.BitSelection;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.oracle.Contribution;
import kong.oracle.Oracle;
import kong.oracle.core.OracleOptions;
import kong.tfg.TokenFlowGraph;
import kong.tfg.lift.Lift;
import kong.tfg.lift.Projection;
import org.jspecify.annotations.Nullable;

/** The concurrency relation of a net. */
record MatrixProblem(ReducedNet reduced, int threads) implements Problem<ConcurrencyRelation> {
  /** What the lift takes for each node and word of a row. The oracle leaves it that much time. */
  private static final long LIFT_NANOS_PER_WORD = 35;

  @Override
  public ConcurrencyRelation start(@Nullable ConcurrencyRelation known) {
    long rootBytes = 2 * BitMatrix.bytes(reduced.residual().placeCount());
    TooLargeException.requireRoom(reduced.net().placeCount(), rootBytes + liftBytes());
    ConcurrencyRelation roots = ConcurrencyRelation.initial(reduced.residual());
    reduced.addUnitSafety(roots, threads);
    if (known != null && reduced.residual().placeCount() > 0) {
      Projection.zeros(reduced.graph(), known, roots, threads);
      Projection.ones(reduced.graph(), known, reduced.markedEarly(), roots, threads);
    }
    return roots;
  }

  @Override
  public long[] twiceWanted() {
    return Lift.twiceWanted(reduced.graph());
  }

  @Override
  public void ask(OutsideOracle outside, ConcurrencyRelation roots, Budget budget) {
    roots.merge(reduced.residual(), outside.concurrent(reduced.residual(), budget));
    roots.closeDiagonal(reduced.residual());
  }

  @Override
  public List<Contribution> solve(
      Net net, ConcurrencyRelation result, long[] twice, OracleOptions options, Budget budget) {
    return Oracle.concurrent(net, result, twice, options, budget);
  }

  @Override
  public long[] openPlaces(ConcurrencyRelation result) {
    long[] open = Bits.empty(result.size());
    for (int p = 0; p < result.size(); p++) {
      if (!Arrays.equals(result.sure().row(p), result.possible().row(p))) {
        Bits.set(open, p);
      }
    }
    return open;
  }

  @Override
  public boolean mayBeCovered(ConcurrencyRelation result, Arcs tokens) {
    return mayHold(result, tokens);
  }

  static boolean mayHold(ConcurrencyRelation result, Arcs tokens) {
    for (int i = 0; i < tokens.size(); i++) {
      if (tokens.weight(i) > 1 && !Bits.get(result.twice().possible(), tokens.node(i))) {
        return false;
      }
    }
    return Cliques.mayBe(tokens.nodes(), result.possible()::get);
  }

  @Override
  public Problem<ConcurrencyRelation> on(ReducedNet other) {
    return new MatrixProblem(other, threads);
  }

  @Override
  public ConcurrencyRelation restrict(ConcurrencyRelation relation) {
    return relation;
  }

  @Override
  public boolean canSplit(int places) {
    return TooLargeException.hasRoom(4 * BitMatrix.bytes(places));
  }

  /** Places of different components are concurrent exactly when neither is dead. */
  @Override
  public void join(ConcurrencyRelation roots, List<Components.Part> components) {
    long[] live = roots.sure().diagonal();
    for (Components.Part component : components) {
      BitSelection selection = new BitSelection(component.places());
      for (int p : component.places()) {
        if (Bits.get(live, p)) {
          selection.orOutside(roots.sure().row(p), live);
        }
      }
    }
    roots.closeDiagonal(reduced.residual());
  }

  @Override
  public long liftNanos() {
    long words = 0;
    for (Layer layer : reduced.layers()) {
      TokenFlowGraph graph = layer.graph();
      words += graph.isIdentity() ? 0 : (long) graph.size() * Bits.words(graph.placeCount());
    }
    return words * LIFT_NANOS_PER_WORD;
  }

  /** If the heap runs out, the lift is tried again with the buffers of one thread. */
  @Override
  public ConcurrencyRelation lift(ConcurrencyRelation roots) {
    try {
      return reduced.lift(roots, threads);
    } catch (OutOfMemoryError exhausted) {
      TooLargeException.requireRoom(reduced.net().placeCount(), liftBytes());
      return reduced.lift(roots, 1);
    }
  }

  /** The lift of a layer needs its result and its buffers beside the result of the layer below. */
  private long liftBytes() {
    int matrices = reduced.residual().placeCount() == 0 ? 1 : 2;
    long most = 0;
    long below = 0;
    for (int i = reduced.layers().size() - 1; i >= 0; i--) {
      Layer layer = reduced.layers().get(i);
      if (layer.startUp() != null || !layer.graph().isIdentity()) {
        long bytes = matrices * BitMatrix.bytes(layer.graph().placeCount());
        most = Math.max(most, below + bytes + Lift.bufferBytes(layer.graph()));
        below = bytes;
      }
    }
    return most;
  }
}
