package kong.questions;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
import kong.oracle.Contribution;
import kong.oracle.Oracle;
import kong.oracle.core.OracleOptions;
import kong.oracle.pairs.PairsEngine;
import kong.pipeline.ReducedNet;
import kong.pipeline.Round;
import org.jspecify.annotations.Nullable;

/**
 * Answers {@link CoverQuery} questions from the matrix of the residual net. The oracle is stopped
 * as soon as the cells that they ask about are decided, and goes on from there in its next turn.
 */
final class CellSolver {
  private static final String PAIRS = PairsEngine.ENGINE.name();

  private final ReducedNet reduced;
  private final Net residual;
  private final OracleOptions options;
  private @Nullable ConcurrencyRelation relation;
  private boolean invariantDone;
  private boolean oracleDone;
  private Round round = Round.FIRST;

  CellSolver(ReducedNet reduced, OracleOptions options) {
    this.reduced = reduced;
    this.options = options;
    residual = reduced.residual();
    oracleDone = !Oracle.hasRoomForMatrices(residual);
    invariantDone = oracleDone || !options.selects(PAIRS);
  }

  /** Any one cell can refute a demand, but only a demand that is a single cell can be confirmed. */
  private static Truth judge(ConcurrencyRelation relation, Arcs demand) {
    Truth cells = cells(relation, demand);
    return cells == Truth.YES && !isCell(demand) ? Truth.UNKNOWN : cells;
  }

  private static boolean isCell(Arcs demand) {
    return demand.isOrdinary() ? demand.size() <= 2 : demand.size() == 1 && demand.weight(0) == 2;
  }

  /** The conjunction of the cells that a demand implies. */
  private static Truth cells(ConcurrencyRelation relation, Arcs demand) {
    boolean sure = true;
    for (int i = 0; i < demand.size(); i++) {
      for (int j = 0; j <= i; j++) {
        Truth cell = relation.get(demand.node(i), demand.node(j));
        if (j == i && demand.weight(i) > 1 && cell != Truth.NO) {
          cell = relation.twice().get(demand.node(i));
        }
        if (cell == Truth.NO) {
          return Truth.NO;
        }
        sure &= cell == Truth.YES;
      }
    }
    return sure ? Truth.YES : Truth.UNKNOWN;
  }

  /** The relation of the residual net, once the oracle has had a turn. */
  Optional<ConcurrencyRelation> known() {
    return Optional.ofNullable(relation);
  }

  /** Whether the oracle can go on, and a complete matrix would answer every open question. */
  boolean canDecide(CoverSolver covers) {
    return !oracleDone
        && covers.open().stream()
            .allMatch(
                cover ->
                    cover.projections.stream().allMatch(projection -> isCell(projection.demand())));
  }

  /**
   * Gives the oracle a turn, or only its pair invariant so that a no can be credited to that alone.
   *
   * @return whether another turn might help
   */
  boolean work(CoverSolver covers, boolean invariantOnly, Budget time) {
    if ((invariantOnly ? invariantDone : oracleDone) || covers.open().isEmpty() || time.isSpent()) {
      return false;
    }
    ConcurrencyRelation known = relation(covers);
    round = round.next();
    List<Contribution> report = List.of();
    if (asksMore(covers, known)) {
      Budget turn = time.child();
      DoubleConsumer stopWhenAnswered =
          share -> {
            if (!asksMore(covers, known)) {
              turn.cancel();
            }
          };
      OracleOptions chosen =
          round.reseed(invariantOnly ? options.withEngines(PAIRS) : options, stopWhenAnswered);
      report = Oracle.concurrent(residual, known, twiceWanted(covers), chosen, turn);
    }
    Reason proof = invariantOnly ? Reasons.PAIR_INVARIANT : Reasons.ofEngines(report);
    covers.judge(demand -> judge(known, demand), proof);
    liftForIncomplete(covers, known, proof);
    invariantDone = true;
    oracleDone |= !invariantOnly && !time.isSpent();
    return !oracleDone;
  }

  /** The first call makes the relation, and credits the units with what they refute. */
  private ConcurrencyRelation relation(CoverSolver covers) {
    if (relation == null) {
      ConcurrencyRelation declared = ConcurrencyRelation.unknown(residual.placeCount());
      reduced.addUnitSafety(declared, options.threads());
      covers.judge(demand -> judge(declared, demand), Reasons.DECLARATION);
      relation = declared;
    }
    return relation;
  }

  /** Whether some open question still depends on an undecided cell. */
  private static boolean asksMore(CoverSolver covers, ConcurrencyRelation known) {
    boolean more = false;
    for (CoverQuery cover : covers.open()) {
      boolean met = false;
      boolean undecided = !cover.isComplete();
      for (ProjectedDemand projection : cover.projections) {
        Truth cells = cells(known, projection.demand());
        met |= cells == Truth.YES && isCell(projection.demand());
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
      for (ProjectedDemand projection : cover.projections) {
        for (int i = 0; i < projection.demand().size(); i++) {
          if (projection.demand().weight(i) > 1) {
            Bits.set(wanted, projection.demand().node(i));
          }
        }
      }
    }
    return wanted;
  }

  /** A question that has too many projections is answered from the matrix of the user's net. */
  private void liftForIncomplete(CoverSolver covers, ConcurrencyRelation known, Reason proof) {
    List<CoverQuery> incomplete = covers.open().stream().filter(c -> !c.isComplete()).toList();
    if (!incomplete.isEmpty() && Oracle.hasRoomForMatrices(reduced.net())) {
      ConcurrencyRelation lifted = reduced.lift(known, options.threads());
      for (CoverQuery cover : incomplete) {
        cover.settle(judge(lifted, cover.demand), proof);
      }
    }
  }
}
