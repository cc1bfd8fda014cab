/**
 * The mutable net that the rules look at, the changes that they ask for, and the count of their
 * work. The fields of the nodes are public so that rules can read them fast; only {@link
 * kong.reduce.net.WorkNet} writes to them.
 */
package kong.reduce.net;
