package kong.pipeline;

import java.time.Duration;
import java.util.Optional;
import java.util.SplittableRandom;
import kong.model.Budget;
import kong.model.Components.Part;
import kong.model.Net;
import kong.model.bits.BitSelection;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.oracle.core.Abstraction;
import kong.oracle.core.Question;
import kong.oracle.core.SharedRelation;
import kong.oracle.mdd.DecisionDiagram;
import kong.oracle.runs.SeededRuns;
import kong.oracle.saturation.Race;
import kong.oracle.schedule.TaskContext;
import kong.reduce.cover.CoverReducer;

/**
 * A safe net reduced twice: by the {@link CoverReducer} to some wanted places, whatever cells are
 * open, and then by the ordinary rules. What is left is solved by saturation.
 */
final class CoarseNet {
  /** The reducers cannot be paused. More time removes more places, and holds a core for longer. */
  private static final Duration REDUCER_TIME = Duration.ofMillis(500);

  /** The weight of the saturation. More ends it sooner, and delays the other engines. */
  private static final double RACE_WEIGHT = 3;

  private final SharedRelation shared;
  private final int[] kept;
  private final ReducedNet reduced;

  /** The net is that of the shared relation, or that one without some transitions. */
  CoarseNet(SharedRelation shared, Net net, long[] wanted) {
    this.shared = shared;
    Budget budget = Budget.of(REDUCER_TIME);
    Part part =
        CoverReducer.reduce(
            net, wanted, arcs -> MatrixProblem.mayHold(shared.relation(), arcs), budget);
    kept = part.places();
    reduced = ReducedNet.ofDerived(part.net(), budget);
  }

  /** The places that the first reduction has left. */
  int keptPlaces() {
    return kept.length;
  }

  /** The places that both have left. */
  int residualPlaces() {
    return reduced.residual().placeCount();
  }

  /**
   * Saturates, and adds the 1s of the kept places to the shared relation, with the 0s of those
   * among {@code exactRows}. The answer is empty if time or memory runs out first.
   */
  Optional<DecisionDiagram> solve(long[] exactRows, String engine, TaskContext context) {
    ConcurrencyRelation roots = new MatrixProblem(reduced, 1).start(null);
    roots.assumeSafe(reduced.residual());
    Question pairs = new Question(true, Bits.empty(roots.size()));
    Optional<DecisionDiagram> diagram;
    try (Abstraction inner = new Abstraction(reduced.residual(), roots, pairs, shared.options())) {
      Race race = new Race(inner.shared(), 0, Long.MAX_VALUE, Integer.MAX_VALUE);
      inner.spawn(race.tasks(engine), engine, RACE_WEIGHT, context);
      while (!race.isOver() && inner.isBusy() && context.rest()) {
        Thread.onSpinWait();
      }
      diagram = Optional.ofNullable(race.result());
    }
    if (diagram.isPresent()) {
      copyCells(reduced.lift(roots, 1), exactRows);
    }
    return diagram;
  }

  private void copyCells(ConcurrencyRelation found, long[] exactRows) {
    BitSelection selection = new BitSelection(kept);
    int places = shared.net().placeCount();
    for (int i = 0; i < kept.length; i++) {
      long[] sure = Bits.empty(places);
      selection.or(sure, found.sure().row(i));
      shared.addSure(kept[i], sure);
      if (Bits.get(exactRows, kept[i])) {
        long[] possible = Bits.full(places);
        selection.and(possible, found.possible().row(i));
        shared.restrict(kept[i], possible);
      }
    }
  }

  /** The markings of the diagram that {@link #solve} gave, as seeds for runs in the finer net. */
  SeededRuns.Seeds seeds(DecisionDiagram diagram, SplittableRandom random) {
    return new CoarseSeeds(reduced.graph(), diagram, kept, shared.net().placeCount(), random);
  }
}
