/**
 * Answers for nets with capacities and inhibitor arcs. Such a net becomes a place/transition net
 * through complement places, which no answer shows. Where that takes a bound that cannot be proved,
 * one net with fewer markings gives each yes, and one with more gives each no.
 */
package kong.extended;
