package kong.questions;

import java.util.List;
import java.util.Set;
import kong.model.Arcs;
import kong.model.BitMatrix;
import kong.model.Bits;
import kong.model.Budget;
import kong.model.Net;
import kong.model.Relation;
import kong.model.Truth;
import kong.oracle.Oracle;
import kong.oracle.OracleOptions;
import kong.oracle.core.Contribution;
import kong.oracle.core.Heap;
import kong.pipeline.Prepared;
import kong.tfg.Projection;
import org.jspecify.annotations.Nullable;

/**
 * Answers {@link Cover} questions from the matrix of the residual net. The oracle is stopped as
 * soon as the cells that they ask about are decided, and goes on from there in its next turn.
 */
final class Cells {
  private static final String PAIRS = "pairs";

  private final Prepared prepared;
  private final Net residual;
  private final OracleOptions options;
  private @Nullable Relation relation;
  private boolean invariantDone;
  private boolean oracleDone;
  private int turns;

  Cells(Prepared prepared, OracleOptions options) {
    this.prepared = prepared;
    this.options = options;
    residual = prepared.residual();
    oracleDone = !fits(residual);
    invariantDone = oracleDone || !StateSpace.selects(options, PAIRS);
  }

  private static boolean fits(Net net) {
    return Heap.available().reserve(3 * BitMatrix.bytes(net.placeCount()));
  }

  /** What a relation says of a demand: a no from any one cell, a yes only if it is one cell. */
  static Truth judge(Relation relation, Arcs least) {
    Truth cells = cells(relation, least);
    return cells == Truth.YES && !isCell(least) ? Truth.UNKNOWN : cells;
  }

  private static boolean isCell(Arcs least) {
    return least.isOrdinary() ? least.size() <= 2 : least.size() == 1 && least.weight(0) == 2;
  }

  /** The conjunction of the cells that a demand implies. */
  private static Truth cells(Relation relation, Arcs least) {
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
  boolean canDecide(Covers covers) {
    return !oracleDone
        && covers.open().stream()
            .allMatch(cover -> cover.routes.stream().allMatch(route -> isCell(route.least())));
  }

  /**
   * Gives the oracle a turn, or only its pair invariant so that a no can be put down to that.
   *
   * @return whether another turn might help
   */
  boolean work(Covers covers, boolean invariantOnly, Budget time) {
    if ((invariantOnly ? invariantDone : oracleDone) || covers.open().isEmpty() || time.isSpent()) {
      return false;
    }
    Relation known = relation();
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

  private Relation relation() {
    if (relation == null) {
      relation = Relation.unknown(residual.placeCount());
      if (prepared.net().declaredSafe()) {
        Projection.unitSafety(
            prepared.graph(), prepared.net().units().orElseThrow(), relation, options.threads());
      }
    }
    return relation;
  }

  private static boolean asksMore(Covers covers, Relation known) {
    boolean more = false;
    for (Cover cover : covers.open()) {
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

  private long[] twiceWanted(Covers covers) {
    long[] wanted = Bits.empty(residual.placeCount());
    for (Cover cover : covers.open()) {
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
  private void liftForIncomplete(Covers covers, Relation known, Reason proof) {
    List<Cover> incomplete = covers.open().stream().filter(c -> !c.isComplete()).toList();
    if (!incomplete.isEmpty() && fits(prepared.net())) {
      Relation lifted = prepared.lift(known, options.threads());
      for (Cover cover : incomplete) {
        cover.settle(judge(lifted, cover.least), proof);
      }
    }
  }
}
