package kong.pipeline;

import java.time.Duration;
import java.util.List;
import kong.model.Budget;
import kong.model.Net;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.model.relation.ClashException;
import kong.model.relation.Clashes;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Diagonal;
import kong.model.relation.Facts;
import kong.model.relation.Verdicts;
import kong.oracle.schedule.Contribution;
import kong.pipeline.Analysis.Ending;
import kong.tfg.TokenFlowGraph;
import kong.tfg.lift.Lift;
import kong.tfg.lift.Projection;
import org.jspecify.annotations.Nullable;

/**
 * Kong's main job: reduce a net, solve the residual net, and lift the answer.
 *
 * <p>A spent or cancelled budget, or an engine that runs out of heap, leaves a sound partial
 * answer. Something false that was taken on trust shows as a {@link FalseDeclarationException} or a
 * {@link FalseFactException}; a {@link ClashException} that escapes is a bug.
 */
public final class Pipeline {
  /** An estimate of what lifting takes for each node and word of a row. */
  private static final long LIFT_NANOS_PER_WORD = 35;

  /** How long the oracle may go on a net that an outside answer leaves open, for {@code twice}. */
  private static final Duration TWICE_TIME = Duration.ofSeconds(1);

  /** Up to so many places, a matrix costs too little to matter even when only a vector is asked. */
  private static final int SMALL_NET = 1024;

  private final PipelineOptions options;
  private final Budget budget;
  private final Stopwatch watch;
  private final ReducedNet prepared;
  private final Net residual;
  private final TokenFlowGraph graph;
  private final int threads;
  private List<Contribution> contributions = List.of();
  private Ending ending = Ending.STALLED;

  private Pipeline(Net net, PipelineOptions options, Budget budget) {
    this.options = options;
    this.budget = budget;
    watch = new Stopwatch(options.observer());
    prepared = ReducedNet.of(net, options, budget, watch);
    residual = prepared.residual();
    graph = prepared.graph();
    threads = options.oracle().threads();
  }

  /**
   * The concurrency relation.
   *
   * @throws TooLargeException if the matrix cannot fit in the heap
   */
  public static Analysis<ConcurrencyRelation> concurrent(
      Net net, PipelineOptions options, Budget budget) {
    return concurrent(net, null, options, budget);
  }

  /** The same, going on from an earlier result for this net, which is trusted and not changed. */
  public static Analysis<ConcurrencyRelation> concurrent(
      Net net, @Nullable ConcurrencyRelation known, PipelineOptions options, Budget budget) {
    Pipeline pipeline = new Pipeline(net, options, budget);
    try {
      return pipeline.matrix(known);
    } catch (ClashException clash) {
      throw ClashDiagnosis.of(clash, pipeline.prepared, options, known != null);
    }
  }

  /** The dead places. Builds no matrix of the user's net. */
  public static Analysis<Diagonal> dead(Net net, PipelineOptions options, Budget budget) {
    return dead(net, null, options, budget);
  }

  /** The same, going on from an earlier result for this net, which is trusted and not changed. */
  public static Analysis<Diagonal> dead(
      Net net, @Nullable Diagonal known, PipelineOptions options, Budget budget) {
    Pipeline pipeline = new Pipeline(net, options, budget);
    try {
      return pipeline.vector(known);
    } catch (ClashException clash) {
      throw ClashDiagnosis.of(clash, pipeline.prepared, options, known != null);
    }
  }

  private Analysis<ConcurrencyRelation> matrix(@Nullable ConcurrencyRelation known) {
    Net net = prepared.net();
    TooLargeException.requireRoom(net.placeCount(), matrixBytes());
    ConcurrencyRelation roots = ConcurrencyRelation.unknown(residual.placeCount());
    Facts.addInitialMarking(residual, roots);
    if (net.declaredSafe()) {
      Projection.unitSafety(graph, net.units().orElseThrow(), roots, threads);
    }
    if (known != null) {
      Projection.zeros(graph, known, roots, threads);
      Projection.ones(graph, known, prepared.markedEarly(), roots, threads);
    }
    watch.begin(Phase.ORACLE);
    Budget time = oracleBudget(liftNanos());
    OutsideOracle outside = options.outside();
    if (outside != null && residual.placeCount() > 0) {
      Facts.merge(residual, roots, outside.concurrent(residual, time));
      Facts.closeDiagonal(residual, roots);
      settleTwice(roots, time);
    } else if (known == null || known.open() > 0) {
      solve(new MatrixProblem(roots, Lift.twiceWanted(graph)), time);
    }
    watch.begin(Phase.LIFT);
    ConcurrencyRelation answer = lift(roots);
    if (known != null) {
      Facts.merge(net, answer, known);
    }
    if (net.declaredSafe()) {
      Facts.addSafety(net, new Diagonal(Verdicts.unknown(net.placeCount()), answer.twice()));
    }
    long open = answer.sure().equals(answer.possible()) ? 0 : answer.open();
    return analysis(answer, roots, answer.twice(), answer.cells(), open);
  }

  private Analysis<Diagonal> vector(@Nullable Diagonal known) {
    Net net = prepared.net();
    Diagonal roots = Diagonal.unknown(residual.placeCount());
    Facts.addInitialMarking(residual, roots);
    if (net.declaredSafe()) {
      Facts.addSafety(residual, roots);
    }
    if (known != null) {
      Verdicts late = known.live().copy();
      Bits.andNot(late.sure(), prepared.markedEarly());
      Projection.liveness(graph, late, roots);
    }
    watch.begin(Phase.ORACLE);
    Budget time = oracleBudget(0);
    OutsideOracle outside = options.outside();
    if (outside != null && residual.placeCount() > 0) {
      Facts.merge(residual, roots, outside.dead(residual, time));
      ending = time.isSpent() ? Ending.BUDGET : ending;
    } else if (known == null || known.live().open() > 0) {
      solve(new VectorProblem(roots), time);
    }
    watch.begin(Phase.LIFT);
    if (net.declaredSafe() && net.placeCount() <= SMALL_NET) {
      confrontUnits(roots);
    }
    Diagonal answer = prepared.lift(roots);
    if (known != null) {
      Facts.merge(net, answer, known);
    }
    if (net.declaredSafe()) {
      Facts.addSafety(net, answer);
    }
    return analysis(answer, roots, answer.twice(), net.placeCount(), answer.live().open());
  }

  /** If the heap is tight, tries again with the buffers of one thread. */
  private ConcurrencyRelation lift(ConcurrencyRelation roots) {
    try {
      return prepared.lift(roots, threads);
    } catch (OutOfMemoryError exhausted) {
      long bytes = matrixBytes() - 2 * BitMatrix.bytes(roots.size());
      TooLargeException.requireRoom(graph.placeCount(), bytes);
      return prepared.lift(roots, 1);
    }
  }

  /** Throws a clash if the graph makes a live root mark two places that the units keep apart. */
  private void confrontUnits(Diagonal roots) {
    ConcurrencyRelation scratch = ConcurrencyRelation.unknown(residual.placeCount());
    Facts.addInitialMarking(residual, scratch);
    for (int r : Bits.toArray(roots.live().sure())) {
      scratch.sure().setPair(r, r);
    }
    Projection.unitSafety(graph, prepared.net().units().orElseThrow(), scratch, threads);
  }

  private void solve(Problem problem, Budget time) {
    ComponentSolver solver = new ComponentSolver(residual, problem, options, time);
    solver.run();
    contributions = solver.contributions();
    if (time.isSpent()) {
      ending = Ending.BUDGET;
    } else if (solver.ranOutOfMemory()) {
      ending = Ending.MEMORY;
    }
  }

  /**
   * A matrix does not say whether a place holds two tokens, and safety is never assumed. So our own
   * oracle looks into that, on a copy: the cells stay those of the outside answer.
   */
  private void settleTwice(ConcurrencyRelation roots, Budget time) {
    long[] wanted = Lift.twiceWanted(graph);
    Bits.and(wanted, roots.twice().possible());
    Bits.andNot(wanted, roots.twice().sure());
    if (!Bits.isEmpty(wanted)) {
      ConcurrencyRelation copy = roots.copy();
      solve(new MatrixProblem(copy, wanted), roots.open() == 0 ? time : time.atMost(TWICE_TIME));
      Facts.merge(roots.twice(), copy.twice());
      Clashes.requireNone(residual, roots);
    }
    ending = time.isSpent() ? Ending.BUDGET : Ending.STALLED;
  }

  private Budget oracleBudget(long reserveNanos) {
    Budget time = budget;
    if (budget.hasDeadline()) {
      long left = budget.remainingNanos();
      time = budget.atMost(Duration.ofNanos(left - Math.min(reserveNanos, left / 3)));
    }
    Duration bound = options.oracleTime();
    return bound == null ? time : time.atMost(bound);
  }

  private long liftNanos() {
    long words = 0;
    for (Layer layer : prepared.layers()) {
      TokenFlowGraph step = layer.graph();
      words += step.isIdentity() ? 0 : (long) step.size() * Bits.words(step.placeCount());
    }
    return words * LIFT_NANOS_PER_WORD;
  }

  /** The residual relation stays; each lift needs its result and buffers beside the one before. */
  private long matrixBytes() {
    int matrices = residual.placeCount() == 0 ? 1 : 2;
    long most = 0;
    long below = 0;
    for (int i = prepared.layers().size() - 1; i >= 0; i--) {
      Layer layer = prepared.layers().get(i);
      if (layer.startUp() != null || !layer.graph().isIdentity()) {
        long bytes = matrices * BitMatrix.bytes(layer.graph().placeCount());
        most = Math.max(most, below + bytes + Lift.bufferBytes(layer.graph()));
        below = bytes;
      }
    }
    return most + 2 * BitMatrix.bytes(residual.placeCount());
  }

  private <T> Analysis<T> analysis(T answer, T roots, Verdicts twice, long cells, long open) {
    Ending why = open == 0 ? Ending.COMPLETE : ending;
    if (open == 0) {
      options.observer().progress(Phase.LIFT, 1);
    }
    return new Analysis<>(
        answer, roots, prepared, twice, cells, open, why, contributions, watch.stop());
  }
}
