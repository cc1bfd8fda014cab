package kong.pipeline;

import kong.model.Budget;
import kong.model.Net;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Diagonal;

/**
 * A source of answers for the whole residual net in place of Kong's oracle: another program, or a
 * file. It is trusted, may leave cells open, and is not asked about a net with no place.
 */
public interface OutsideOracle {
  ConcurrencyRelation concurrent(Net residual, Budget budget);

  Diagonal dead(Net residual, Budget budget);
}
