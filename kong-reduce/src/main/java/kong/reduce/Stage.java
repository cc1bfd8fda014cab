package kong.reduce;

import kong.model.Net;
import kong.model.Reduction;

/** One link of a chain of ever smaller nets, along which results can be lifted back exactly. */
public sealed interface Stage permits Stage.Reduced, StartUp {
  Net before();

  Net after();

  /** An E-equivalence. */
  record Reduced(Reduction reduction) implements Stage {
    @Override
    public Net before() {
      return reduction.original();
    }

    @Override
    public Net after() {
      return reduction.residual();
    }
  }
}
