package kong.cli.option;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import kong.cli.process.CommandException;
import kong.cli.process.Invocation;
import kong.model.Marking;
import kong.model.Net;
import kong.model.Units;
import kong.model.io.MarkingFormat;
import kong.model.io.NetFiles;
import kong.model.io.text.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The net that a command works on: its first parameter, and the options on how to read it. */
public final class InputOptions {
  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "A net in PNML, NUPN or .net, gzipped or not; - for standard input.")
  public Path file = Path.of("-");

  @Option(names = "--net", paramLabel = "ID", description = "The net to read, of several.")
  @Nullable String netId;

  @Option(
      names = "--initial-marking",
      paramLabel = "PLACES",
      description = "Start from this marking, such as \"p1 p2*3\".")
  @Nullable String initialMarking;

  @Option(
      names = {"-nu", "--no-units"},
      description = "Ignore the file's units and its claim to be unit safe.")
  public boolean noUnits;

  /** Whether a file argument stands for standard input or output. */
  public static boolean isDash(Path path) {
    return path.toString().equals("-");
  }

  /** What messages call the input. */
  public String name() {
    return isDash(file) ? "standard input" : file.toString();
  }

  /** Reads the net and prints the warnings about it. */
  public Net read(Invocation invocation) throws IOException {
    Net net =
        isDash(file)
            ? NetFiles.read(invocation.in(), name(), netId, invocation::warn)
            : NetFiles.read(file, netId, invocation::warn);
    if (initialMarking != null) {
      try {
        net = startFrom(net, MarkingFormat.parse(net, initialMarking, "--initial-marking"));
      } catch (InputException mistake) {
        throw CommandException.usage(String.valueOf(mistake.getMessage()));
      }
    } else {
      MarkingFormat.noTokenWarning(net).ifPresent(text -> invocation.warn(name() + ": " + text));
    }
    return noUnits ? net.withUnits(null) : net;
  }

  /** A file vouches for unit safeness from its own marking only. */
  private static Net startFrom(Net net, Marking marking) {
    if (marking.equals(net.initial())) {
      return net;
    }
    return net.withInitial(marking)
        .withUnits(net.units().map(units -> undeclared(net, units)).orElse(null));
  }

  private static Units undeclared(Net net, Units units) {
    String[] ids = new String[units.count()];
    int[] parents = new int[units.count()];
    int[] unitOf = new int[net.placeCount()];
    Arrays.setAll(ids, units::id);
    Arrays.setAll(parents, units::parent);
    Arrays.setAll(unitOf, units::unitOf);
    return new Units(ids, parents, unitOf, false);
  }

  /** A file beside the input: its name without the extensions, then this suffix. */
  public Path sibling(String suffix) {
    if (isDash(file)) {
      return Path.of("stdin" + suffix);
    }
    String name = String.valueOf(file.getFileName());
    return file.resolveSibling(name.replaceFirst("(?i)(?<=.)(\\.[^.]*)?(\\.gz)?$", "") + suffix);
  }
}
