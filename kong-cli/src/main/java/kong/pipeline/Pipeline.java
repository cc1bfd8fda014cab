package kong.pipeline;

import java.time.Duration;
import kong.model.Budget;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.relation.ClashException;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Diagonal;
import kong.model.relation.PartialResult;
import kong.pipeline.Analysis.Ending;
import kong.reduce.Reducer;
import org.jspecify.annotations.Nullable;

/**
 * Kong's main job: it reduces a net, solves the residual net, and lifts the answer.
 *
 * <p>A spent or cancelled budget, or an engine that runs out of heap, leaves a sound partial
 * answer. If the heap is too small even for that, the run throws {@link TooLargeException}. A false
 * input that was taken on trust shows as a {@link FalseDeclarationException} or a {@link
 * FalseFactException}; a {@link ClashException} that escapes is a bug.
 */
public final class Pipeline {
  /** How long the oracle may look for second tokens when an outside answer is partial anyway. */
  private static final Duration TWICE_TIME = Duration.ofSeconds(1);

  private final PipelineOptions options;
  private final Budget budget;
  private final Stopwatch watch;
  private final ReducedNet reduced;

  private Pipeline(ReducedNet reduced, PipelineOptions options, Budget budget) {
    this.options = options;
    this.budget = budget;
    watch = new Stopwatch(options.listener());
    this.reduced = reduced;
  }

  private Pipeline(Net net, PipelineOptions options, Budget budget) {
    this.options = options;
    this.budget = budget;
    watch = new Stopwatch(options.listener());
    reduced = ReducedNet.of(net, options, budget, watch);
  }

  /** The concurrency relation. */
  public static Analysis<ConcurrencyRelation> concurrent(
      Net net, PipelineOptions options, Budget budget) {
    return concurrent(net, null, options, budget);
  }

  /** The same, going on from an earlier result for this net, which is trusted and not changed. */
  public static Analysis<ConcurrencyRelation> concurrent(
      Net net, @Nullable ConcurrencyRelation known, PipelineOptions options, Budget budget) {
    Pipeline pipeline = new Pipeline(net, options, budget);
    return pipeline.run(new MatrixProblem(pipeline.reduced, options.oracle().threads()), known);
  }

  /** Goes on with an analysis, which is not changed, without reducing the net again. */
  public static Analysis<ConcurrencyRelation> resume(
      Analysis<ConcurrencyRelation> earlier, PipelineOptions options, Budget budget) {
    ReducedNet reduced = earlier.reduced();
    MatrixProblem problem = new MatrixProblem(reduced, options.oracle().threads());
    Pipeline pipeline = new Pipeline(reduced, options, budget);
    return reduced.ask(() -> pipeline.solveAndLift(problem, earlier.answer()), earlier);
  }

  /**
   * The dead places, going on from an earlier result for this net, which is trusted and not
   * changed.
   */
  public static Analysis<Diagonal> dead(
      Net net, @Nullable Diagonal known, PipelineOptions options, Budget budget) {
    Pipeline pipeline = new Pipeline(net, options, budget);
    return pipeline.run(new VectorProblem(pipeline.reduced, options.oracle().threads()), known);
  }

  /**
   * Solves a problem on a net that Kong has derived. A clash is left for the outer run to explain.
   */
  static <T extends PartialResult<T>> Analysis<T> again(
      Problem<T> problem, Net derived, T known, PipelineOptions options, Budget budget) {
    ReducedNet reduced = ReducedNet.ofDerived(derived, Reducer.standard(), budget);
    return new Pipeline(reduced, options, budget).solveAndLift(problem.on(reduced), known);
  }

  private <T extends PartialResult<T>> Analysis<T> run(Problem<T> problem, @Nullable T known) {
    try {
      return solveAndLift(problem, known);
    } catch (ClashException clash) {
      throw ClashDiagnosis.of(clash, reduced, options, known != null);
    } catch (OutOfMemoryError exhausted) {
      throw TooLargeException.exhausted();
    }
  }

  private <T extends PartialResult<T>> Analysis<T> solveAndLift(
      Problem<T> problem, @Nullable T known) {
    T roots = problem.start(known);

    watch.begin(Phase.ORACLE);
    Budget time = oracleBudget(problem.liftNanos());
    ComponentSolver<T> solver = new ComponentSolver<>(reduced.residual(), problem, options);
    OutsideOracle outside = options.outside();
    if (outside != null && reduced.residual().placeCount() > 0) {
      problem.ask(outside, roots, time);
      decideTwice(solver, roots, problem.twiceWanted(), time);
    } else if (known == null || known.open() > 0) {
      solver.solve(roots, time);
    }
    Ending ending = outside == null && solver.ranOutOfMemory() ? Ending.MEMORY : Ending.STALLED;
    ending = time.isSpent() ? Ending.BUDGET : ending;

    watch.begin(Phase.LIFT);
    T answer = problem.lift(roots);
    if (known != null) {
      answer.merge(reduced.net(), known);
    }
    if (reduced.net().declaredSafe()) {
      answer.assumeSafe(reduced.net());
    }
    long open = answer.open();
    if (open == 0) {
      ending = Ending.COMPLETE;
      options.listener().progress(Phase.LIFT, 1);
    }
    return new Analysis<>(
        answer, roots, reduced, answer.twice(), open, ending, solver.contributions(), watch.stop());
  }

  /**
   * An outside matrix does not say whether a place holds two tokens, and safety is never assumed.
   * So Kong's oracle decides that, on a copy: the cells stay those of the outside answer.
   */
  private <T extends PartialResult<T>> void decideTwice(
      ComponentSolver<T> solver, T roots, long[] wanted, Budget time) {
    if (!Bits.isEmpty(roots.twice().openAmong(wanted))) {
      T copy = roots.copy();
      solver.solve(copy, roots.open() == 0 ? time : time.atMost(TWICE_TIME));
      roots.twice().merge(copy.twice());
    }
  }

  /** The oracle leaves the lift its time, but never more than a third of what is left. */
  private Budget oracleBudget(long liftNanos) {
    Budget time = budget;
    if (budget.hasDeadline()) {
      long left = budget.remainingNanos();
      time = budget.atMost(Duration.ofNanos(left - Math.min(liftNanos, left / 3)));
    }
    Duration bound = options.oracleTime();
    return bound == null ? time : time.atMost(bound);
  }
}
