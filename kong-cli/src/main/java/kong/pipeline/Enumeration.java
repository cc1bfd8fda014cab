package kong.pipeline;

import java.util.Optional;
import kong.model.Net;
import kong.model.relation.ConcurrencyRelation;

/** Forwards to {@link kong.oracle.search.Enumeration}. */
final class Enumeration {
  private Enumeration() {}

  static Optional<ConcurrencyRelation> solve(Net net, long work) {
    return kong.oracle.search.Enumeration.solve(net, work);
  }
}
