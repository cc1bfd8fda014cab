/**
 * The {@code induction} engine, which guesses invariants over three or more places, tests them on
 * sampled markings, and proves them by induction over the firings.
 */
package kong.oracle.induction;
