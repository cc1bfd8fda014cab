/**
 * Chooses the {@link kong.oracle.mdd.order.Variables} of a decision diagram, and an {@link
 * kong.oracle.mdd.order.Ordering} of them, which {@link kong.oracle.mdd.order.DiagramSifting}
 * improves once there is a diagram. The order changes only the size of the diagram, but it may do
 * so exponentially.
 */
package kong.oracle.mdd.order;
