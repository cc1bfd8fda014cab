/** Sparse linear algebra on nets. Every vector and solution that comes out is exact. */
package kong.model.linear;
