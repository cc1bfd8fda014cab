/**
 * The bounded searches that the costly rules use: for sums of places, for firing sequences, and
 * through the states of a few small state machines. What they find is exact, but they may miss
 * something.
 */
package kong.reduce.search;
