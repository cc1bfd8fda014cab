package kong.oracle.core;

import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;

/**
 * How the oracle may work.
 *
 * @param engines the names of the engines that may run; empty for all of them
 * @param depth the most firings that may lead to an explored marking; negative for no limit
 * @param progress is told the share of decided cells now and then, on the calling thread
 * @param guests engines of the caller, which run beside those of the oracle if it may run them all
 */
public record OracleOptions(
    int threads,
    long seed,
    Set<String> engines,
    int depth,
    DoubleConsumer progress,
    List<Engine> guests) {

  public OracleOptions(
      int threads, long seed, Set<String> engines, int depth, DoubleConsumer progress) {
    this(threads, seed, engines, depth, progress, List.of());
  }

  public static OracleOptions standard() {
    return new OracleOptions(Runtime.getRuntime().availableProcessors(), 0, Set.of(), -1, s -> {});
  }

  /** Whether an engine may run. */
  public boolean selects(String engine) {
    return engines.isEmpty() || engines.contains(engine);
  }

  public OracleOptions withProgress(DoubleConsumer listener) {
    return new OracleOptions(threads, seed, engines, depth, listener, guests);
  }

  public OracleOptions withGuest(Engine engine) {
    return new OracleOptions(threads, seed, engines, depth, progress, List.of(engine));
  }

  public OracleOptions withEngines(String... names) {
    return new OracleOptions(threads, seed, Set.of(names), depth, progress, guests);
  }
}
