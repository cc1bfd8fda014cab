/**
 * The engine {@code unfolding}, which finds 1s in small prefixes of the unfolding. A prefix is not
 * complete, so it proves no 0.
 */
package kong.oracle.unfolding;
