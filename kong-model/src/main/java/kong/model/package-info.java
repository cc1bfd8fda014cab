/**
 * Place/transition nets and their reductions, as immutable values that all modules share. Start at
 * {@link kong.model.Net}. A {@link kong.model.Reduction} is the paper's triple of a net, its
 * equations and its residual net.
 */
package kong.model;
