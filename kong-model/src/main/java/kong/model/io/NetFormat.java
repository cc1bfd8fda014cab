package kong.model.io;

import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import kong.model.ExtendedNet;
import kong.model.Net;
import kong.model.io.nupn.NupnWriter;
import kong.model.io.pnml.PnmlWriter;
import kong.model.io.text.Extensions;
import kong.model.io.tina.TinaWriter;

/** The formats that a net can be written in, always as UTF-8. */
public enum NetFormat {
  PNML,
  NUPN,
  /** Tina's {@code .net}. */
  NET;

  /**
   * Writes a net, flushes the stream and leaves it open.
   *
   * @param source what messages call the net's file
   * @param warnings gets a line if the units or the order of the places cannot be kept
   * @throws InputException before any byte is written, if the format cannot hold the net
   */
  public void write(Net net, OutputStream out, String source, Consumer<String> warnings)
      throws IOException {
    write(ExtendedNet.of(net), out, source, warnings);
  }

  /** The same for a net that may have capacities and inhibitor arcs. */
  public void write(
      ExtendedNet extended, OutputStream out, String source, Consumer<String> warnings)
      throws IOException {
    Net net = extended.plain();
    switch (this) {
      case PNML -> PnmlWriter.write(extended, out);
      case NUPN -> {
        int[] order =
            NupnWriter.write(Extensions.requirePlain(extended, source, "a NUPN file"), out, source);
        if (IntStream.range(0, order.length).anyMatch(i -> order[i] != i)) {
          warnings.accept(
              "NUPN numbers the places unit by unit, so their order in results changes");
        }
      }
      case NET -> {
        if (extended.capacityCount() > 0) {
          throw Extensions.refusal(extended, source, "a .net file");
        }
        TinaWriter.write(extended, out, source);
        if (net.units().isPresent()) {
          warnings.accept("a .net file has no units: they are left out");
        }
      }
    }
  }
}
