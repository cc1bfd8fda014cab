package kong.oracle.coarse;

import java.util.Optional;
import kong.model.bits.BitSelection;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.oracle.core.Abstraction;
import kong.oracle.core.Question;
import kong.oracle.core.SharedRelation;
import kong.oracle.mdd.DecisionDiagram;
import kong.oracle.saturation.Race;
import kong.oracle.schedule.TaskContext;

/** Solves a {@link CoarseNet} by saturation, under the scheduler of the finer net. */
public record CoarseSaturation(SharedRelation shared, CoarseNet coarse) {
  /** The weight of the saturation. More ends it sooner, and delays the other engines. */
  private static final double RACE_WEIGHT = 3;

  /**
   * Saturates, and adds the 1s of the kept places to the shared relation, with the 0s of those
   * among {@code exactRows}. The answer is empty if time or memory runs out first.
   */
  public Optional<DecisionDiagram> solve(long[] exactRows, TaskContext context) {
    ConcurrencyRelation roots = coarse.givens();
    roots.assumeSafe(coarse.residual());
    Question pairs = new Question(true, Bits.empty(roots.size()));
    Optional<DecisionDiagram> diagram;
    try (Abstraction inner = new Abstraction(coarse.residual(), roots, pairs, shared.options())) {
      Race race = new Race(inner.shared(), false, Integer.MAX_VALUE);
      inner.spawn(race.tasks(CoarseEngine.NAME), CoarseEngine.NAME, RACE_WEIGHT, context);
      while (!race.isOver() && inner.isBusy() && context.rest()) {
        Thread.onSpinWait();
      }
      diagram = Optional.ofNullable(race.result());
    }
    if (diagram.isPresent()) {
      copyCells(coarse.lift(roots), exactRows);
    }
    return diagram;
  }

  private void copyCells(ConcurrencyRelation found, long[] exactRows) {
    int[] kept = coarse.kept();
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
}
