package kong.oracle.core;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/**
 * Lets many threads write until one closes it. A writer is counted before it reads the flag, so it
 * either sees the seal or is waited for.
 */
final class Seal {
  private final AtomicInteger writers = new AtomicInteger();
  private volatile boolean closed;

  boolean isClosed() {
    return closed;
  }

  /** Answers whether the caller may write. Either way it must then {@link #leave}. */
  boolean enter() {
    writers.incrementAndGet();
    return !closed;
  }

  void leave() {
    writers.decrementAndGet();
  }

  void unlessClosed(Runnable write) {
    try {
      if (enter()) {
        write.run();
      }
    } finally {
      leave();
    }
  }

  /** Refuses all later writes, and waits for those in progress. */
  void close() {
    closed = true;
    while (writers.get() > 0) {
      LockSupport.parkNanos(50_000);
    }
  }
}
