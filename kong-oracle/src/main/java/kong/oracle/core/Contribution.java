package kong.oracle.core;

/**
 * What one engine did.
 *
 * @param nanos the time its tasks held a core
 * @param cells the cells of the half matrix that it closed first, roughly
 * @param outOfMemory whether one of its tasks was dropped for lack of heap
 */
public record Contribution(String engine, long nanos, long cells, boolean outOfMemory) {}
