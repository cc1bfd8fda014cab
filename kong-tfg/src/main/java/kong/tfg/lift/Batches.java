package kong.tfg.lift;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** Spreads the batches of columns of a matrix over threads, each with buffers of its own. */
final class Batches {
  private Batches() {}

  /** Calls a worker with the first column of each batch. One batch starts no thread. */
  static void run(int columns, int threads, Supplier<IntConsumer> workers) {
    int step = 64 * ColumnBlock.widthFor(columns);
    int batches = (columns + step - 1) / step;
    if (batches == 0) {
      return;
    }
    AtomicInteger next = new AtomicInteger();
    AtomicReference<Throwable> failure = new AtomicReference<>();
    Runnable work =
        () -> {
          try {
            IntConsumer worker = workers.get();
            for (int b = next.getAndIncrement(); b < batches; b = next.getAndIncrement()) {
              worker.accept(b * step);
            }
          } catch (RuntimeException | Error problem) {
            failure.compareAndSet(null, problem);
            next.set(batches);
          }
        };
    Thread[] helpers = new Thread[Math.max(0, Math.min(threads, batches / 2) - 1)];
    for (int i = 0; i < helpers.length; i++) {
      helpers[i] = new Thread(work, "kong-graph");
      helpers[i].setDaemon(true);
      helpers[i].start();
    }
    work.run();
    joinAll(helpers);
    if (failure.get() instanceof RuntimeException exception) {
      throw exception;
    }
    if (failure.get() instanceof Error error) {
      throw error;
    }
  }

  /** Half a matrix would be wrong, so an interrupt is kept for later. */
  private static void joinAll(Thread[] threads) {
    boolean interrupted = false;
    for (Thread thread : threads) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
