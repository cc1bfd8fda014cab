/**
 * Carries relations through a Token Flow Graph of any size, 64 cells to a machine word. {@link
 * kong.tfg.lift.Lift} goes down from the residual net and computes the same as {@link
 * kong.tfg.Matrix}. {@link kong.tfg.lift.Projection} goes up, and with a lift after it finds all
 * that {@link kong.tfg.Axioms} derive. The tests hold both to those classes.
 */
package kong.tfg.lift;
