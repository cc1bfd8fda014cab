package kong.oracle.schedule;

import java.util.function.Consumer;

/**
 * The work of one thread.
 *
 * @param name the engine that is credited with its time and cells
 * @param weight its share of the cores, relative to the other tasks; 1 is usual
 * @param depth the places on which it may recurse once each, which sets the size of its stack
 */
public record Task(String name, double weight, int depth, Consumer<TaskContext> body) {
  /** What a task used and found: the time for which it held a core, and the cells it decided. */
  public record Report(String name, long nanos, long cells, boolean outOfMemory) {}

  public Task(String name, double weight, Consumer<TaskContext> body) {
    this(name, weight, 0, body);
  }
}
