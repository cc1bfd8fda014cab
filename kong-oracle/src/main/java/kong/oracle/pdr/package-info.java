/**
 * Property-directed reachability: invariants made of boxes, and the deep markings that refute them.
 */
@NullMarked
package kong.oracle.pdr;

import org.jspecify.annotations.NullMarked;
