package kong.api;

import java.time.Duration;
import java.util.Set;
import java.util.function.DoubleConsumer;
import kong.bridge.Bridge;
import kong.bridge.Hooks;
import kong.model.Net;
import kong.pipeline.StoredResult;
import org.jspecify.annotations.Nullable;

/** The options of a {@link Kong}. A copy is changed only before it is put in a final field. */
final class KongOptions implements Cloneable {
  @Nullable Duration timeout;
  int threads = Math.min(Runtime.getRuntime().availableProcessors(), Bridge.MOST_THREADS);
  long seed;
  Set<String> engines = Set.of();
  boolean reductions = true;
  @Nullable NetReduction given;
  @Nullable StoredResult known;
  boolean units = true;
  @Nullable DoubleConsumer progress;
  Cancellation cancellation = new Cancellation();
  @Nullable Hooks hooks;

  /** The net to analyse: without its units if they are to be ignored. */
  Net subject(PetriNet net) {
    return units ? net.net : net.net.withUnits(null);
  }

  KongOptions copy() {
    try {
      return (KongOptions) clone();
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
  }
}
