/**
 * Shares the cores and the heap among the tasks of the engines, and decides when a task gives up.
 * Only kong-oracle uses this package.
 */
package kong.oracle.schedule;
