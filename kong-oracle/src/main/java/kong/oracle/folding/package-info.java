/**
 * The {@code folding} engine, which proves 0s on a smaller net that counts how many identical
 * processes are in each state.
 */
package kong.oracle.folding;
