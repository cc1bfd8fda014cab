/**
 * Kong's results: the concurrency relation, and its diagonal, which gives the dead places. A result
 * may be partial, so each fact has two bits: it is <i>sure</i> once a reachable marking shows it,
 * and <i>possible</i> until a proof refutes it. Start at {@link
 * kong.model.relation.ConcurrencyRelation}.
 */
package kong.model.relation;
