/**
 * What can be asked of a net beside its matrix. Each question takes a {@link
 * kong.pipeline.ReducedNet} net, is carried up its Token Flow Graphs, and is put to the residual
 * net. A spent budget gives "unknown", never a guess. Nothing here prints or exits.
 */
package kong.questions;
