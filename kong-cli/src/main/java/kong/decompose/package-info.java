/**
 * Decomposes a safe net into flat units, by colouring its concurrency relation (Bouvier, Garavel
 * and Ponce de León, 2020). {@link kong.decompose.Decomposer} is the way in.
 */
package kong.decompose;
