/**
 * The engine {@code coverability}: Karp and Miller trees, for nets that are not safe or bounded.
 */
package kong.oracle.coverability;
