/**
 * Linear algebra on nets: flows and semiflows by exact elimination, and linear programs.
 *
 * <p>The programs are solved in floating point, so a solution is only a hint. It becomes a
 * certificate through {@link kong.model.linear.RationalVector}, which rounds it and checks it in
 * integer arithmetic.
 *
 * <p>There are two solvers because there are two workloads. {@link kong.model.linear.LinearProgram}
 * hands one sparse program of any form to ojAlgo, which must start afresh each time and cannot be
 * paused. {@link kong.model.linear.Simplex} serves an engine that tries thousands of objectives on
 * one polyhedron: it starts from the last vertex, and can give up its core between two pivots.
 */
package kong.model.linear;
