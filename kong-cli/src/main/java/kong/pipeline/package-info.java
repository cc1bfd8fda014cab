/**
 * The stages between a net and its answer: start-up, reduce, graph, components, oracle, lift. Start
 * at {@link kong.pipeline.Pipeline}. Nothing here prints or exits.
 */
package kong.pipeline;
