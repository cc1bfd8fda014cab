/**
 * What a net can do, computed in the plain ways that several modules share. {@link
 * kong.model.behaviour.TokenGame} plays one run, and {@link
 * kong.model.behaviour.BreadthFirstSearch} lists all reachable markings. Both take weighted arcs
 * and count tokens exactly. {@link kong.model.behaviour.Siphons} and {@link
 * kong.model.behaviour.PairInvariant} go the other way: they prove that some places, or pairs, are
 * never marked.
 */
package kong.model.behaviour;
