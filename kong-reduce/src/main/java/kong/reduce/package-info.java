/**
 * Structural reductions. {@link kong.reduce.Reducer} turns a net into a residual net and the
 * equations that make the two E-equivalent. It applies the rules of {@link kong.reduce.rules} to a
 * mutable copy of the net, cheapest first, until none matches.
 */
package kong.reduce;
