/** The engine {@code symmetry}: it finds automorphisms of the net and copies cells along them. */
package kong.oracle.symmetry;
