package kong.oracle;

import java.util.ArrayList;
import java.util.List;
import kong.oracle.backward.BackwardEngine;
import kong.oracle.closure.ClosureEngine;
import kong.oracle.core.Engine;
import kong.oracle.core.SharedRelation;
import kong.oracle.counting.CountingEngine;
import kong.oracle.coverability.CoverabilityEngine;
import kong.oracle.explorer.ExplorerEngine;
import kong.oracle.folding.FoldingEngine;
import kong.oracle.guided.GuidedEngine;
import kong.oracle.induction.InductionEngine;
import kong.oracle.leftover.LeftoverEngine;
import kong.oracle.linear.LinearEngine;
import kong.oracle.pairs.PairsEngine;
import kong.oracle.pdr.PdrEngine;
import kong.oracle.projection.ProjectionEngine;
import kong.oracle.runs.RunsEngine;
import kong.oracle.saturation.SaturationEngine;
import kong.oracle.schedule.Task;
import kong.oracle.symmetry.SymmetryEngine;
import kong.oracle.unfolding.UnfoldingEngine;

/** The engines of the portfolio and their weights. To add an engine, add a row. */
final class Engines {
  /**
   * An engine, the weight of its first task, and that of each further one. A heavier task starts
   * sooner and gets more time, which speeds up the nets that it decides and slows down all others.
   * Among equal weights, the earlier row starts first.
   */
  record Entry(Engine engine, double first, double further) {
    List<Task> tasks(SharedRelation shared) {
      List<Task> tasks = new ArrayList<>();
      for (Task task : engine.tasks().apply(shared)) {
        double weight = task.weight() * (tasks.isEmpty() ? first : further);
        tasks.add(new Task(engine.name(), weight, shared.net().placeCount(), task.body()));
      }
      return tasks;
    }
  }

  static final List<Entry> TABLE =
      List.of(
          new Entry(RunsEngine.ENGINE, 1.6, 0.4),
          new Entry(PairsEngine.ENGINE, 6, 6),
          new Entry(CountingEngine.ENGINE, 4, 2),
          new Entry(UnfoldingEngine.ENGINE, 3, 1),
          new Entry(ClosureEngine.ENGINE, 3, 3),
          new Entry(GuidedEngine.ENGINE, 1.05, 0.2),
          new Entry(SymmetryEngine.ENGINE, 1, 1),
          new Entry(SaturationEngine.ENGINE, 1.5, 1.5),
          new Entry(ProjectionEngine.ENGINE, 1.5, 1),
          new Entry(ExplorerEngine.ENGINE, 0.4, 0.02),
          new Entry(CoverabilityEngine.ENGINE, 0.5, 0.5),
          new Entry(BackwardEngine.ENGINE, 4, 4),
          new Entry(InductionEngine.ENGINE, 2, 2),
          new Entry(PdrEngine.ENGINE, 0.5, 0.5),
          new Entry(FoldingEngine.ENGINE, 2, 2),
          new Entry(LinearEngine.ENGINE, 1, 1),
          new Entry(LeftoverEngine.ENGINE, 6, 6));

  private Engines() {}

  static List<Engine> all() {
    return TABLE.stream().map(Entry::engine).toList();
  }
}
