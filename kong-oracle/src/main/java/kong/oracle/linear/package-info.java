/**
 * The {@code linear} engine, which proves 0s with the state equation, strengthened by traps and
 * known 0s, and finds 1s by firing its solutions.
 */
package kong.oracle.linear;
