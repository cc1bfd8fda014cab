/**
 * Questions about whole markings rather than pairs of places: the {@link
 * kong.oracle.reachability.StateSpace} of a bounded net, and proofs that a marking is unreachable
 * which explore nothing. The results are data; their wording is left to the caller.
 */
package kong.oracle.reachability;
