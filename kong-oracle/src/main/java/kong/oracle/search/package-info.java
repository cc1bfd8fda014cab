/**
 * Searches for firing sequences in any net, with weighted arcs and exact token counts. {@link
 * kong.oracle.search.Search} races several methods toward one {@link kong.oracle.search.Target},
 * and {@link kong.oracle.search.RandomRuns} meets many targets at once. These serve the questions
 * that need a witness; the engines that fill the concurrency relation are in other packages.
 */
package kong.oracle.search;
