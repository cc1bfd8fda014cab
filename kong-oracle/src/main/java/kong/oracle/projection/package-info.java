/**
 * The {@code projection} engine, which proves 0s on over-approximations of a net that is too large
 * to saturate. A <i>window</i> is a small set of its variables, whose states are computed while all
 * other places are ignored.
 */
package kong.oracle.projection;
