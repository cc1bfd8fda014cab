package kong.pipeline;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import kong.model.Budget;
import kong.model.Net;
import kong.model.Units;
import kong.model.io.nupn.NupnWriter;
import kong.model.io.text.InputException;
import kong.model.relation.Truth;

/**
 * The residual net as an outside oracle gets it. Its places keep their order, so that one matrix
 * fits the NUPN file, the reduced-net file and what Kong shows.
 */
public final class ResidualNupn {
  private static final String SOURCE = "the residual net";
  private static final Duration TIME_TO_PROVE_SAFETY = Duration.ofSeconds(5);

  private ResidualNupn() {}

  /**
   * Writes the net. Agglomeration makes arcs of weight 2 or more, which NUPN lacks; their
   * transitions are left out only when safety, declared or proved here, shows them dead.
   *
   * @throws InputException if NUPN cannot hold the net
   */
  public static void write(Net residual, Budget budget, OutputStream out) throws IOException {
    if (residual.declaredSafe()) {
      Units units = residual.units().orElseThrow().contiguous();
      NupnWriter.writeSafe(residual.withUnits(units), out, SOURCE);
      return;
    }
    Net net = residual.withUnits(null);
    try {
      NupnWriter.write(net, out, SOURCE);
    } catch (InputException unfit) {
      Budget time = budget.atMost(TIME_TO_PROVE_SAFETY);
      if (Pipeline.concurrent(net, PipelineOptions.standard(), time).safe() != Truth.YES) {
        throw unfit;
      }
      NupnWriter.writeSafe(net, out, SOURCE);
    }
  }
}
