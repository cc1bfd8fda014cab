/**
 * The {@code pairs} engine, which proves 0s with the pair invariant. The provers that run after it
 * use its exclusive pairs to find {@link kong.oracle.pairs.Traps}, and refute sets of places with
 * them.
 */
package kong.oracle.pairs;
