package kong.tfg.lift;

import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** Shares the column blocks of a matrix among threads, each with buffers of its own. */
final class Batches {
  private Batches() {}

  /**
   * Calls a worker with the first column of each block. It returns or throws only when all threads
   * have ended, even if it is interrupted, since half a matrix would be wrong.
   */
  static void run(int columns, int threads, Supplier<IntConsumer> workers) {
    int step = 64 * ColumnBlock.widthFor(columns);
    AtomicInteger next = new AtomicInteger();
    Runnable work =
        () -> {
          try {
            IntConsumer worker = workers.get();
            for (int from = next.getAndAdd(step); from < columns; from = next.getAndAdd(step)) {
              worker.accept(from);
            }
          } finally {
            next.set(columns);
          }
        };
    // A thread is worth starting for two blocks.
    int count = Math.max(1, Math.min(threads, (columns + step - 1) / step / 2));
    if (count == 1) {
      work.run();
      return;
    }
    CompletableFuture<?>[] shares = new CompletableFuture<?>[count];
    Arrays.setAll(
        shares, i -> CompletableFuture.runAsync(work, r -> new Thread(r, "kong-lift").start()));
    try {
      CompletableFuture.allOf(shares).join();
    } catch (CompletionException failure) {
      if (failure.getCause() instanceof Error error) {
        throw error;
      }
      throw failure;
    }
  }
}
