/** Reads off a state space the maximal sets of places that are marked together. */
package kong.oracle.supports;
