package kong.bridge;

import java.time.Duration;
import kong.pipeline.OutsideOracle;
import kong.pipeline.PipelineListener;
import org.jspecify.annotations.Nullable;

/**
 * What the Python Kong's options add to an analysis.
 *
 * @param strict whether the reduction must be an E-equivalence of the net, because it is shown
 * @param outside answers for the residual net in place of the oracle
 * @param outsideName what messages call that answer
 * @param oracleTime bounds the time spent on the residual net
 * @param depth if not negative, bounds the length of the firing sequences explored
 * @param listener is shown the reduction before the oracle starts
 */
public record Hooks(
    boolean strict,
    @Nullable OutsideOracle outside,
    String outsideName,
    @Nullable Duration oracleTime,
    int depth,
    PipelineListener listener) {
  public static final Hooks NONE = watching(false, PipelineListener.NONE);

  /** Hooks that leave the oracle as it is. */
  public static Hooks watching(boolean strict, PipelineListener listener) {
    return new Hooks(strict, null, "", null, -1, listener);
  }
}
