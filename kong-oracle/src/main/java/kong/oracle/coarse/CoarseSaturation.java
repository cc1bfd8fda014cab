package kong.oracle.coarse;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import kong.model.bits.BitSelection;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.oracle.core.Abstraction;
import kong.oracle.core.Question;
import kong.oracle.core.SharedRelation;
import kong.oracle.mdd.DecisionDiagram;
import kong.oracle.mdd.order.InheritedOrder;
import kong.oracle.saturation.Race;
import kong.oracle.schedule.Task;
import kong.oracle.schedule.TaskContext;

/**
 * Solves the {@link CoarseNet}s of one net by saturation, under the scheduler of that net. They are
 * much alike, so the order that won on the largest so far starts the race on the next.
 */
public final class CoarseSaturation {
  /** The weight of the saturation. More ends it sooner, and delays the other engines. */
  private static final double RACE_WEIGHT = 20;

  /** An inherited order runs alone for this long. More loses more where it does not suit. */
  private static final long HEAD_START_NANOS = 1_000_000_000;

  private final SharedRelation shared;

  /** By place: its level in the diagram of the largest net solved, or NaN. Empty before any. */
  private volatile double[] levels = {};

  private int largest;

  public CoarseSaturation(SharedRelation shared) {
    this.shared = shared;
  }

  /**
   * Saturates, and adds the 1s of the kept places to the shared relation, with the 0s of those
   * among {@code exactRows}. The answer is empty if time or memory runs out first, or if it is no
   * longer {@code needed}.
   */
  public Optional<DecisionDiagram> solve(
      CoarseNet coarse, long[] exactRows, BooleanSupplier needed, TaskContext context) {
    ConcurrencyRelation roots = coarse.givens();
    roots.assumeSafe(coarse.residual());
    Question pairs = new Question(true, Bits.empty(roots.size()));
    Optional<DecisionDiagram> diagram;
    try (Abstraction inner = new Abstraction(coarse.residual(), roots, pairs, shared.options())) {
      Race race = new Race(inner.shared(), false, Integer.MAX_VALUE);
      BooleanSupplier goOn = () -> !race.isOver() && needed.getAsBoolean();
      double[] known = levels;
      if (known.length > 0) {
        double[] inherited = new double[roots.size()];
        Arrays.setAll(inherited, r -> InheritedOrder.median(coarse.placesOf(r), known));
        Task first =
            race.inherited(CoarseEngine.NAME, graph -> InheritedOrder.of(graph, inherited));
        run(List.of(first), goOn, inner, HEAD_START_NANOS, context);
      }
      run(race.tasks(CoarseEngine.NAME), goOn, inner, Long.MAX_VALUE, context);
      diagram = Optional.ofNullable(race.result());
    }
    if (diagram.isPresent()) {
      copyCells(coarse, coarse.lift(roots), exactRows);
      noteLevels(coarse, diagram.get());
    }
    return diagram;
  }

  /** Adds tasks to a race, and waits for its end, but for so long at most. */
  private static void run(
      List<Task> tasks, BooleanSupplier goOn, Abstraction inner, long nanos, TaskContext context) {
    if (goOn.getAsBoolean()) {
      inner.spawn(tasks, CoarseEngine.NAME, RACE_WEIGHT, context);
    }
    long start = context.clock();
    while (goOn.getAsBoolean()
        && inner.isBusy()
        && context.clock() - start < nanos
        && context.rest()) {
      Thread.onSpinWait();
    }
  }

  private synchronized void noteLevels(CoarseNet coarse, DecisionDiagram diagram) {
    int places = coarse.residual().placeCount();
    if (places > largest) {
      largest = places;
      double[] noted = new double[shared.net().placeCount()];
      Arrays.fill(noted, Double.NaN);
      for (int level = 0; level < diagram.encoding().levels(); level++) {
        for (int r : diagram.encoding().group(level)) {
          for (int p : coarse.placesOf(r)) {
            noted[p] = level;
          }
        }
      }
      levels = noted;
    }
  }

  private void copyCells(CoarseNet coarse, ConcurrencyRelation found, long[] exactRows) {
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
