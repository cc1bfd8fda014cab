/**
 * The engine {@code runs}, and what the other engines that find 1s share with it. A {@link
 * kong.oracle.runs.SafeTokenGame} plays the runs, a {@link kong.oracle.runs.PartialOrder} turns
 * each into the pairs of all its interleavings, and {@link kong.oracle.runs.EpisodeLoop} decides
 * where they start and which tokens they hold still. Every pair has a real marking behind it, on
 * any net.
 */
package kong.oracle.runs;
