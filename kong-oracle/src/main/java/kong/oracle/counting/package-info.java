/**
 * The engine {@code counting}: runs that count tokens, for nets that are not safe. {@link
 * kong.oracle.counting.CountingRuns} serves any question that more tokens can only help to meet.
 */
package kong.oracle.counting;
