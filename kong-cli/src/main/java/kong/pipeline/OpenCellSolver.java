package kong.pipeline;

import java.util.ArrayList;
import java.util.List;
import kong.model.Budget;
import kong.model.Components.Part;
import kong.model.Net;
import kong.model.bits.BitSelection;
import kong.model.bits.Bits;
import kong.model.relation.PartialResult;
import kong.oracle.Contribution;
import kong.oracle.coarse.CoarseEngine;
import kong.oracle.core.OracleOptions;
import kong.reduce.cover.CoverReducer;
import org.jspecify.annotations.Nullable;

/**
 * Runs the oracle on a net, and reduces again for what is still open.
 *
 * <p>A place whose cells are all decided need not be kept. So now and then the {@link CoverReducer}
 * is asked for a net that keeps only the relation of the other places. If that net is much smaller,
 * the oracle stops, and the whole {@link Pipeline} starts again on it with the cells known so far.
 */
final class OpenCellSolver<T extends PartialResult<T>> {
  /**
   * The first look comes this late, and each next one half as late again. Sooner restarts more
   * nets.
   */
  static final long FIRST_LOOK_NANOS = 300_000_000;

  /**
   * A net is much smaller if it has at most this share of the places, or of the arcs. Larger shares
   * shrink the net more often, and each time the engines lose the work that they have under way.
   */
  private static final double SHARE_OF_PLACES = 0.8;

  private static final double SHARE_OF_ARCS = 0.4;

  /**
   * Fewer places count only if this share of the cells that were open at the last look still is.
   */
  private static final double SLOW_PROGRESS = 0.6;

  /** On a large net, the looks are this many times their cost apart. */
  private static final int GAP_PER_COST = 10;

  /** From so many places on, a look costs less than the engines' start, and so comes at once. */
  private static final int LARGE = 20_000;

  private final Net net;
  private final T result;
  private final long[] twiceWanted;
  private final Problem<T> problem;
  private final OracleOptions options;
  private final long start = System.nanoTime();
  private long nextLook;
  private double decided;
  private double openAtLastLook = 1;
  private @Nullable Part smaller;

  OpenCellSolver(Net net, T result, long[] twiceWanted, Problem<T> problem, OracleOptions options) {
    this.net = net;
    this.result = result;
    this.twiceWanted = twiceWanted;
    this.problem = problem;
    this.options = options;
  }

  /** Adds to the result in place. */
  List<Contribution> solve(long firstLookNanos, Budget budget) {
    nextLook = net.placeCount() < LARGE ? firstLookNanos : 0;
    Budget turn = budget.child();
    OracleOptions watched =
        options
            .withProgress(share -> look(share, turn))
            .withGuest(CoarseEngine.using(new CoarseReducer()));
    List<Contribution> report =
        new ArrayList<>(problem.solve(net, result, twiceWanted, watched, turn));
    if (smaller != null && isUnfinished(budget)) {
      report.addAll(solveSmaller(smaller, budget));
      // The inner run may have lacked memory, or left open whether a place can hold two tokens.
      if (isUnfinished(budget)) {
        report.addAll(problem.solve(net, result, twiceWanted, options, budget));
      }
    }
    return report;
  }

  private boolean isUnfinished(Budget budget) {
    return !budget.isSpent() && !result.decides(twiceWanted);
  }

  /** Ends the turn if a much smaller net will do. Meanwhile the engines add to the result. */
  private void look(double share, Budget turn) {
    options.progress().accept(share);
    decided = share;
    long elapsed = System.nanoTime() - start;
    if (elapsed < nextLook || smaller != null || share >= 1) {
      return;
    }
    boolean slow = 1 - share > SLOW_PROGRESS * openAtLastLook;
    openAtLastLook = 1 - share;
    long[] wanted = problem.openPlaces(result);
    Bits.or(wanted, result.twice().openAmong(twiceWanted));
    Part part = CoverReducer.reduce(net, wanted, arcs -> problem.mayBeCovered(result, arcs), turn);
    long cost = System.nanoTime() - start - elapsed;
    nextLook = elapsed + Math.max(elapsed / 2, GAP_PER_COST * cost);
    int places = part.places().length;
    boolean worthwhile =
        part.net().arcCount() < SHARE_OF_ARCS * net.arcCount()
            || (slow && places <= SHARE_OF_PLACES * net.placeCount());
    if (worthwhile && problem.canSplit(places + places / 2)) {
      smaller = part;
      turn.cancel();
    }
  }

  private List<Contribution> solveSmaller(Part part, Budget budget) {
    PipelineListener listener =
        new PipelineListener() {
          @Override
          public void progress(Phase phase, double share) {
            if (phase == Phase.ORACLE) {
              options.progress().accept(decided + (1 - decided) * share);
            }
          }
        };
    PipelineOptions inner = new PipelineOptions(true, false, null, null, options, null, listener);
    BitSelection places = new BitSelection(part.places());
    try {
      boolean whole = part.places().length == net.placeCount();
      T known = whole ? result : result.select(places);
      Analysis<T> analysis = Pipeline.again(problem, part.net(), known, inner, budget);
      if (whole) {
        result.merge(net, analysis.answer());
      } else {
        result.mergePart(places, analysis.answer());
      }
      return analysis.contributions();
    } catch (TooLargeException noRoom) {
      return List.of();
    }
  }
}
