/**
 * The paper's method from end to end. {@link kong.pipeline.ReducedNet} reduces a net and builds its
 * Token Flow Graph; {@link kong.pipeline.Pipeline} has the oracle solve each component of the
 * residual net, and lifts the result. Nothing here prints or exits.
 */
package kong.pipeline;
