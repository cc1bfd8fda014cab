package kong.decompose;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import kong.decompose.UnitColouring.Request;
import kong.model.Budget;
import kong.model.Net;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
import kong.oracle.Oracle;
import kong.oracle.core.OracleOptions;
import kong.oracle.search.RandomRuns;
import kong.pipeline.Analysis;
import kong.pipeline.Pipeline;
import kong.pipeline.PipelineOptions;
import kong.pipeline.ReducedNet;
import kong.pipeline.TooLargeException;
import kong.questions.Safety;
import org.jspecify.annotations.Nullable;

/**
 * Decomposes a net, with no more of its relation than that takes.
 *
 * <p>All engines get one short turn, whose 1s give the lower bound and spare the provers hopeless
 * cells. Only a 0 lets two places share a unit, so the later turns go to the engines that give 0s.
 * Each turn is longer than the last, and they end when one no longer improves the units.
 */
public final class Decomposer {
  /** A longer first turn completes more matrices, and delays the nets that need few cells. */
  private static final Duration FIRST_TURN = Duration.ofMillis(1500);

  /**
   * What the first turn gains for each cell of the matrix. Each turn ends with a lift and a
   * colouring, so a large net is better served by one long turn than by several.
   */
  private static final long FIRST_TURN_NANOS_PER_CELL = 16;

  private static final int TURN_GROWTH = 3;

  /** The share of the time left that a matrix may take. The rest is kept for the colouring. */
  private static final double MATRIX_SHARE = 0.9;

  /** The share of the time left that colouring a partial matrix may take from a further turn. */
  private static final double COLOURING_SHARE = 0.75;

  /**
   * A decomposition.
   *
   * @param safe whether the net is proved or declared safe; if not, that is undecided
   * @param open the number of undecided cells, which counted as concurrent
   * @param stopped whether the budget ended the work
   */
  public record Result(UnitColouring colouring, boolean safe, long open, boolean stopped) {}

  private final Net net;
  private final PipelineOptions options;
  private final Request request;
  private final Budget budget;

  public Decomposer(Net net, PipelineOptions options, Request request, Budget budget) {
    this.net = net;
    this.options = options;
    this.request = request;
    this.budget = budget;
  }

  /**
   * Goes on from the known cells, if any, which are trusted.
   *
   * @throws NotSafeException if some place can hold two tokens
   */
  public Result run(@Nullable ConcurrencyRelation known) {
    RandomRuns.findSecondToken(net, request.seed(), budget).ifPresent(this::refuse);
    long cells = (long) net.placeCount() * net.placeCount() / 2;
    Duration turn = FIRST_TURN.plusNanos(FIRST_TURN_NANOS_PER_CELL * cells);
    Budget time = budget.share(MATRIX_SHARE);
    long start = System.nanoTime();
    Analysis<ConcurrencyRelation> matrix =
        Pipeline.concurrent(net, known, limited(options.oracle(), turn), time);
    UnitColouring best = colour(matrix, List.of());
    // A further turn must leave time to lift and colour again, which took about this long.
    long overhead = Math.max(0, System.nanoTime() - start - turn.toNanos());
    boolean gaining = true;
    while (gaining && wantsZeros(matrix, best) && !time.isSpent()) {
      if (budget.remainingNanos() < 2 * overhead) {
        time.cancel();
        break;
      }
      turn = turn.multipliedBy(TURN_GROWTH);
      time = budget.share(MATRIX_SHARE);
      long pairs = matrix.answer().possible().countPairs();
      try {
        matrix = Pipeline.resume(matrix, limited(provers(), turn), time);
      } catch (TooLargeException noRoomForTwo) {
        break;
      }
      gaining = matrix.answer().possible().countPairs() < pairs;
      if (gaining || matrix.safe() == Truth.NO || !best.isMinimal()) {
        UnitColouring next = colour(matrix, List.of(best.partition()));
        gaining &= cost(next) < cost(best);
        int[] clique = next.lowerBound() < best.lowerBound() ? best.clique() : next.clique();
        best = new UnitColouring(next.partition(), clique);
      }
    }
    boolean stopped = budget.isSpent() || (time.isSpent() && wantsZeros(matrix, best));
    boolean safe = matrix.safe() == Truth.YES || requireSafe(matrix.reduced(), -1);
    return new Result(best, safe, matrix.open(), stopped || (!safe && budget.isSpent()));
  }

  /** Throws with a short sequence, or with that of the run if no time is left to shorten it. */
  private void refuse(RandomRuns.SecondToken run) {
    requireSafe(ReducedNet.of(net.withUnits(null), options.withReduce(false), budget), -1);
    throw new NotSafeException(net, run.place(), run.sequence());
  }

  private int cost(UnitColouring colouring) {
    return request.fewestUnits() ? colouring.partition().count() : colouring.partition().bits();
  }

  private boolean wantsZeros(Analysis<ConcurrencyRelation> matrix, UnitColouring best) {
    return matrix.ending() == Analysis.Ending.BUDGET
        && !(request.fewestUnits() && best.isMinimal());
  }

  private UnitColouring colour(Analysis<ConcurrencyRelation> matrix, List<Partition> earlier) {
    ReducedNet reduced = matrix.reduced();
    matrix.unsafePlace().ifPresent(place -> requireSafe(reduced, place));
    Budget time = matrix.isComplete() ? budget : budget.share(COLOURING_SHARE);
    List<Partition> hints = new ArrayList<>(earlier);
    if (!reduced.graph().isIdentity()) {
      hints.add(
          UnitColouring.throughGraph(reduced.graph(), matrix.residualAnswer(), request, time));
    }
    return UnitColouring.of(net, matrix.answer(), hints, request, time);
  }

  /**
   * Returns whether safety is proved, and throws if it is refuted.
   *
   * @param unsafePlace a place that is already known to hold two tokens, or -1
   */
  private boolean requireSafe(ReducedNet reduced, int unsafePlace) {
    Safety.Result result = Safety.of(reduced, options.oracle(), budget);
    if (result.doubled().truth() == Truth.YES) {
      throw new NotSafeException(net, result.place(), result.doubled().sequence());
    }
    if (unsafePlace >= 0) {
      throw new NotSafeException(net, unsafePlace, null);
    }
    return result.doubled().truth() == Truth.NO;
  }

  /** The chosen engines that can give 0s, or all the chosen ones if none can. */
  private OracleOptions provers() {
    OracleOptions oracle = options.oracle();
    String[] names =
        Oracle.engines().stream()
            .filter(engine -> oracle.selects(engine) && Oracle.gives(engine).zeros())
            .toArray(String[]::new);
    return names.length == 0 ? oracle : oracle.withEngines(names);
  }

  private PipelineOptions limited(OracleOptions oracle, Duration turn) {
    return new PipelineOptions(
        options.reduce(),
        options.strict(),
        options.given(),
        options.outside(),
        oracle,
        turn,
        options.listener());
  }
}
