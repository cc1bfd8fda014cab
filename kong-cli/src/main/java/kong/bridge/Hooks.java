package kong.bridge;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import kong.pipeline.OutsideOracle;
import kong.pipeline.ReducedNet;
import org.jspecify.annotations.Nullable;

/**
 * What the Python Kong's options add to an analysis.
 *
 * @param strict whether the reduction must be an E-equivalence of the net, because it is shown
 * @param outside answers for the residual net in place of the oracle
 * @param outsideName what messages call that answer
 * @param oracleTime bounds the time spent on the residual net
 * @param depth if not negative, bounds the length of the firing sequences explored
 * @param viewers are shown the reduction before the oracle starts
 */
public record Hooks(
    boolean strict,
    @Nullable OutsideOracle outside,
    String outsideName,
    @Nullable Duration oracleTime,
    int depth,
    List<Viewer> viewers) {
  public static final Hooks NONE = viewing(false, List.of());

  /** Shows or saves a reduction. */
  public interface Viewer {
    void view(ReducedNet reduced) throws IOException;
  }

  /** Hooks that leave the oracle as it is. */
  public static Hooks viewing(boolean strict, List<Viewer> viewers) {
    return new Hooks(strict, null, "", null, -1, viewers);
  }
}
