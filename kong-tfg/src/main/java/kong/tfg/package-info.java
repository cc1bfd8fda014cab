/**
 * The theory of Amat, Dal Zilio and Le Botlan, <i>Accelerating the Computation of Dead and
 * Concurrent Places using Reductions</i> (SPIN 2021), which the comments call "the paper".
 *
 * <p>In the paper's order: {@link kong.tfg.EEquivalence} (Definition 2.2), {@link
 * kong.tfg.TokenFlowGraph} (Definition 3.1), {@link kong.tfg.WellFormedness} (Definition 3.2),
 * {@link kong.tfg.Configuration} (Definition 3.3, Theorem 3.3), {@link kong.tfg.Matrix} and {@link
 * kong.tfg.Propagate} (Theorem 4.1), and {@link kong.tfg.Axioms}. The last three are written to be
 * read; {@link kong.tfg.lift} computes the same on large nets.
 */
package kong.tfg;
