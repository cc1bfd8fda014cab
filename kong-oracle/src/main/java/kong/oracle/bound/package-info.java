/** The greatest values of weighted sums of tokens: runs raise them, and proofs limit them. */
package kong.oracle.bound;
