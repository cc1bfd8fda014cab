package kong.oracle.schedule;

import java.util.function.Consumer;

/**
 * One thread's worth of work. It gets a stack deep enough to recurse once per place.
 *
 * @param name the engine that is credited with its time and cells
 * @param weight its claim on the cores beside other tasks; 1 is usual
 */
public record Task(String name, double weight, Consumer<TaskContext> body) {}
