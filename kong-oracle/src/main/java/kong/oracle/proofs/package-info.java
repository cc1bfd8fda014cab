/** What the provers {@code induction}, {@code linear} and {@code leftover} share. */
package kong.oracle.proofs;
