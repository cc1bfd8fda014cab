/**
 * The max-concurrent sets of a net: the sets of places that some reachable marking marks, and that
 * no reachable marking marks together with one more place.
 */
package kong.sets;
