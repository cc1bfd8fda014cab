/** What the provers {@code induction}, {@code pdr}, {@code linear} and {@code leftover} share. */
package kong.oracle.proofs;
