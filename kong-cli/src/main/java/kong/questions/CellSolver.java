package kong.questions;

import java.util.List;
import java.util.Set;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
import kong.oracle.Oracle;
import kong.oracle.core.OracleOptions;
import kong.oracle.schedule.Contribution;
import kong.pipeline.ReducedNet;
import kong.tfg.lift.Projection;
import org.jspecify.annotations.Nullable;

/**
 * Answers {@link CoverQuery} questions from the matrix of the residual net. The oracle is stopped
 * as soon as the cells that they ask about are decided, and goes on from there in its next turn.
 */
final class CellSolver {
  private static final String PAIRS = "pairs";

  private final ReducedNet prepared;
  private final Net residual;
  private final OracleOptions options;
  private @Nullable ConcurrencyRelation relation;
  private boolean invariantDone;
  private boolean oracleDone;
  private int turns;

  CellSolver(ReducedNet prepared, OracleOptions options) {
    this.prepared = prepared;
    this.options = options;
    residual = prepared.residual();
    oracleDone = !fits(residual);
    invariantDone = oracleDone || !options.selects(PAIRS);
  }

  private static boolean fits(Net net) {
    return Oracle.hasRoomForMatrices(net);
  }

  /** What a relation says of a demand: a no from any one cell, a yes only if it is one cell. */
  static Truth judge(ConcurrencyRelation relation, Arcs least) {
    Truth cells = cells(relation, least);
    return cells == Truth.YES && !isCell(least) ? Truth.UNKNOWN : cells;
  }

  private static boolean isCell(Arcs least) {
    return least.isOrdinary() ? least.size() <= 2 : least.size() == 1 && least.weight(0) == 2;
  }

  /** The conjunction of the cells that a demand implies. */
  private static Truth cells(ConcurrencyRelation relation, Arcs least) {
    boolean sure = true;
    for (int i = 0; i < least.size(); i++) {
      for (int j = 0; j <= i; j++) {
        Truth cell = relation.get(least.node(i), least.node(j));
        if (j == i && least.weight(i) > 1 && cell != Truth.NO) {
          cell = relation.twice().get(least.node(i));
        }
        if (cell == Truth.NO) {
          return Truth.NO;
        }
        sure &= cell == Truth.YES;
      }
    }
    return sure ? Truth.YES : Truth.UNKNOWN;
  }

  /** Whether the oracle can go on, and a complete matrix would answer every open question. */
  boolean canDecide(CoverSolver covers) {
    return !oracleDone
        && covers.open().stream()
            .allMatch(cover -> cover.routes.stream().allMatch(route -> isCell(route.least())));
  }

  /**
   * Gives the oracle a turn, or only its pair invariant so that a no can be put down to that.
   *
   * @return whether another turn might help
   */
  boolean work(CoverSolver covers, boolean invariantOnly, Budget time) {
    if ((invariantOnly ? invariantDone : oracleDone) || covers.open().isEmpty() || time.isSpent()) {
      return false;
    }
    ConcurrencyRelation known = relation();
    if (turns++ == 0) {
      covers.judge(least -> judge(known, least), Reasons.DECLARATION);
    }
    List<Contribution> report = List.of();
    if (asksMore(covers, known)) {
      Budget turn = time.child();
      OracleOptions watched =
          new OracleOptions(
              options.threads(),
              options.seed() + ((long) turns << 40),
              invariantOnly ? Set.of(PAIRS) : options.engines(),
              options.depth(),
              share -> {
                if (!asksMore(covers, known)) {
                  turn.cancel();
                }
              });
      report = Oracle.concurrent(residual, known, twiceWanted(covers), watched, turn);
    }
    Reason proof = invariantOnly ? Reasons.PAIR_INVARIANT : Reasons.ofEngines(report);
    covers.judge(least -> judge(known, least), proof);
    liftForIncomplete(covers, known, proof);
    invariantDone = true;
    oracleDone |= !invariantOnly && !time.isSpent();
    return !oracleDone;
  }

  private ConcurrencyRelation relation() {
    if (relation == null) {
      relation = ConcurrencyRelation.unknown(residual.placeCount());
      if (prepared.net().declaredSafe()) {
        Projection.unitSafety(
            prepared.graph(), prepared.net().units().orElseThrow(), relation, options.threads());
      }
    }
    return relation;
  }

  private static boolean asksMore(CoverSolver covers, ConcurrencyRelation known) {
    boolean more = false;
    for (CoverQuery cover : covers.open()) {
      boolean met = false;
      boolean undecided = !cover.isComplete();
      for (Route route : cover.routes) {
        Truth cells = cells(known, route.least());
        met |= cells == Truth.YES && isCell(route.least());
        undecided |= cells == Truth.UNKNOWN;
      }
      if (met && covers.oneIsEnough()) {
        return false;
      }
      more |= undecided && !met;
    }
    return more;
  }

  private long[] twiceWanted(CoverSolver covers) {
    long[] wanted = Bits.empty(residual.placeCount());
    for (CoverQuery cover : covers.open()) {
      if (!cover.isComplete()) {
        return Bits.full(residual.placeCount());
      }
      for (Route route : cover.routes) {
        for (int i = 0; i < route.least().size(); i++) {
          if (route.least().weight(i) > 1) {
            Bits.set(wanted, route.least().node(i));
          }
        }
      }
    }
    return wanted;
  }

  /** A question with too many routes is put to the user's own matrix. */
  private void liftForIncomplete(CoverSolver covers, ConcurrencyRelation known, Reason proof) {
    List<CoverQuery> incomplete = covers.open().stream().filter(c -> !c.isComplete()).toList();
    if (!incomplete.isEmpty() && fits(prepared.net())) {
      ConcurrencyRelation lifted = prepared.lift(known, options.threads());
      for (CoverQuery cover : incomplete) {
        cover.settle(judge(lifted, cover.least), proof);
      }
    }
  }
}
