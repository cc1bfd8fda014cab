/**
 * The engine {@code backward}, which decides whether a demand of tokens can be covered, on any net.
 * {@link kong.oracle.backward.CoverProver} is the way in for other questions.
 */
package kong.oracle.backward;
