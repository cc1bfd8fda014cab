/**
 * The {@code saturation} engine, which builds the whole state space of a bounded net as a decision
 * diagram. No one variable order suits all nets, so several take part in a {@link
 * kong.oracle.saturation.Race}.
 */
package kong.oracle.saturation;
