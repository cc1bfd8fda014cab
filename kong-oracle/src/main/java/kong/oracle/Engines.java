package kong.oracle;

import java.util.ArrayList;
import java.util.List;
import kong.oracle.closure.ClosureEngine;
import kong.oracle.core.Engine;
import kong.oracle.coverability.CoverabilityEngine;
import kong.oracle.explorer.ExplorerEngine;
import kong.oracle.induction.InductionEngine;
import kong.oracle.leftover.LeftoverEngine;
import kong.oracle.linear.LinearEngine;
import kong.oracle.pairs.PairsEngine;
import kong.oracle.projection.ProjectionEngine;
import kong.oracle.runs.RunsEngine;
import kong.oracle.saturation.SaturationEngine;
import kong.oracle.symmetry.SymmetryEngine;
import kong.oracle.unfolding.UnfoldingEngine;

/** The portfolio's engines. Among tasks of equal weight, those listed first start first. */
final class Engines {
  private Engines() {}

  static List<Engine> all() {
    List<Engine> engines = new ArrayList<>();
    engines.add(RunsEngine.random());
    engines.add(new PairsEngine());
    engines.add(new UnfoldingEngine());
    engines.add(new ClosureEngine());
    engines.add(RunsEngine.guided());
    engines.add(new SymmetryEngine());
    engines.add(new SaturationEngine());
    engines.add(new ProjectionEngine());
    engines.add(new ExplorerEngine());
    engines.add(new CoverabilityEngine());
    engines.add(new InductionEngine());
    engines.add(new LinearEngine());
    engines.add(new LeftoverEngine());
    return engines;
  }
}
