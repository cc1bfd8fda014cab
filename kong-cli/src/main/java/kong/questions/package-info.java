/**
 * What can be asked of a net beside its matrix and its dead places. Each question takes a {@link
 * kong.pipeline.ReducedNet}, is carried up its Token Flow Graphs, and is decided on the residual
 * net. A spent budget gives "unknown", never a guess.
 *
 * <p>Safety, dead transitions and the evidence for a cell all come down to coverability. A
 * <i>demand</i> is the marking to cover: the least tokens that some places must hold together.
 */
package kong.questions;
