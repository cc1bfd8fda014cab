/**
 * The Token Flow Graph of Amat, Dal Zilio and Le Botlan, <i>Accelerating the Computation of Dead
 * and Concurrent Places using Reductions</i> (SPIN 2021). {@link kong.tfg.lift.Lift} carries a
 * relation down from the residual net to the original one; {@link kong.tfg.lift.Projection} and
 * {@link kong.tfg.Configuration} carry facts and markings up.
 */
package kong.tfg;
