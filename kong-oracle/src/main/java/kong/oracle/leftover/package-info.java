/**
 * The {@code leftover} engine, for nets whose transitions mostly fire once at most. It proves that
 * a run which marks one place leaves no token behind in some others.
 */
package kong.oracle.leftover;
