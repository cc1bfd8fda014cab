/**
 * The engine {@code guided}: the episodes of {@link kong.oracle.runs} that follow a relaxed plan,
 * for the pairs that random steps are unlikely to reach.
 */
package kong.oracle.guided;
