/** The concurrency relation on the transitions of a net. */
package kong.transitions;
