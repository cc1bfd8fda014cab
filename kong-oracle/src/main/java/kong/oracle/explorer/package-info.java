/**
 * The engine {@code explorer}: a parallel breadth-first search that stores each reachable marking
 * in a few words. {@link kong.oracle.explorer.ReachableMarkings} offers its result to other
 * questions.
 */
package kong.oracle.explorer;
