package kong.oracle.schedule;

/**
 * The memory that tasks may take for their large structures. A task reserves bytes before it
 * allocates them and gives up when it is refused, so that it does not make another task fail.
 *
 * <p>All analyses in a process draw on one quota. Every reservation must therefore be released.
 */
public final class MemoryQuota {
  private static final MemoryQuota PROCESS = new MemoryQuota(0);

  private long limit;
  private long reserved;

  /** A separate quota of a fixed size. */
  public MemoryQuota(long bytes) {
    limit = bytes;
  }

  /**
   * The quota of the process, set to half of the heap that nothing else uses now. The other half is
   * left because large arrays must fit in one generation, and because garbage needs room.
   */
  public static MemoryQuota available() {
    Runtime runtime = Runtime.getRuntime();
    synchronized (PROCESS) {
      long free = runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
      PROCESS.limit = Math.min(runtime.maxMemory(), free + PROCESS.reserved) / 2;
    }
    return PROCESS;
  }

  /** Whether the quota of the process could grant so many bytes now. Nothing is reserved. */
  public static boolean fits(long bytes) {
    return available().grants(bytes);
  }

  /** A request must leave a quarter of its own size to the other tasks. */
  private synchronized boolean grants(long bytes) {
    return bytes + bytes / 4 <= limit - reserved;
  }

  /** Reserves the bytes if there is room. A refusal shows in the calling task's report. */
  public synchronized boolean reserve(long bytes) {
    if (!grants(bytes)) {
      Scheduler.noteLackOfMemory();
      return false;
    }
    reserved += bytes;
    return true;
  }

  public synchronized void release(long bytes) {
    reserved -= bytes;
  }

  /** Runs the work with the bytes reserved, or skips it if there is no room. */
  public void with(long bytes, Runnable work) {
    if (reserve(bytes)) {
      try {
        work.run();
      } finally {
        release(bytes);
      }
    }
  }
}
