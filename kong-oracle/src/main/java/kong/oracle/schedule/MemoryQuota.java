package kong.oracle.schedule;

import java.util.concurrent.atomic.AtomicLong;

/**
 * The memory that the tasks of one run share. A task asks before a large allocation and gives up
 * when refused, so that its greed never fails another task.
 */
public final class MemoryQuota {
  private final AtomicLong free;

  public MemoryQuota(long bytes) {
    free = new AtomicLong(bytes);
  }

  /** Half of what the JVM has left: large arrays live in one generation, and garbage needs room. */
  public static MemoryQuota available() {
    Runtime runtime = Runtime.getRuntime();
    return new MemoryQuota(
        (runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory()) / 2);
  }

  /** Takes the bytes, unless that would leave the other tasks less than a quarter as many. */
  public boolean reserve(long bytes) {
    while (true) {
      long left = free.get();
      if (bytes + bytes / 4 > left) {
        Scheduler.noteLackOfHeap();
        return false;
      }
      if (free.compareAndSet(left, left - bytes)) {
        return true;
      }
    }
  }

  public void release(long bytes) {
    free.addAndGet(bytes);
  }
}
