package kong.oracle;

import java.util.ArrayList;
import java.util.List;
import kong.oracle.core.Engine;
import kong.oracle.explorer.CoverabilityEngine;
import kong.oracle.explorer.ExplorerEngine;

/** The portfolio's engines. Among tasks of equal weight, those listed first start first. */
final class Engines {
  private Engines() {}

  static List<Engine> all() {
    List<Engine> engines = new ArrayList<>();
    engines.add(new ExplorerEngine());
    engines.add(new CoverabilityEngine());
    return engines;
  }
}
