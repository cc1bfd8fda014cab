package kong.cli.external;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import kong.api.Kong;
import kong.api.KongException;
import kong.api.NetReduction;
import kong.model.io.ReducedNetSizes;
import kong.model.io.text.InputException;

/** What another reducer wrote for a net. */
public sealed interface OtherReduction {
  /** The reducer's time in nanoseconds, or -1 if it is not known. */
  long nanos();

  /** A reduction whose equations Kong can read. */
  record Parsed(NetReduction reduction, long nanos) implements OtherReduction {}

  /** A reduction with an equation that no Token Flow Graph can hold, as the reason says. */
  record NoGraph(ReducedNetSizes sizes, String reason, long nanos) implements OtherReduction {}

  /** Reads a reduced-net file, which messages call by the given name. */
  static OtherReduction read(Kong kong, Path file, String name, long nanos) throws IOException {
    if (!Files.isRegularFile(file)) {
      // A pipe cannot be read a second time.
      return new Parsed(kong.readReduction(file), nanos);
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new Parsed(kong.readReduction(in, name), nanos);
    } catch (KongException refusal) {
      if (refusal.getCause() instanceof InputException fault) {
        ReducedNetSizes sizes = ReducedNetSizes.read(file, name);
        if (sizes.tags().containsKey(fault.line())) {
          return new NoGraph(sizes, String.valueOf(fault.getMessage()), nanos);
        }
      }
      throw refusal;
    }
  }
}
