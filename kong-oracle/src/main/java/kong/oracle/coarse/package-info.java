/**
 * The {@code coarse} engine, which saturates a net without the places that only delay a token. The
 * caller supplies the reductions, so {@code --engine} cannot name it.
 */
package kong.oracle.coarse;
