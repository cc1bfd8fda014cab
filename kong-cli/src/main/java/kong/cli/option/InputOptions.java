package kong.cli.option;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import kong.api.CellTable;
import kong.api.Kong;
import kong.api.PetriNet;
import kong.bridge.Bridge;
import kong.cli.process.CommandException;
import kong.cli.process.Invocation;
import kong.model.ExtendedNet;
import kong.model.Marking;
import kong.model.Net;
import kong.model.io.MarkingFormat;
import kong.model.io.text.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The net that a command works on: its first parameter, and the options on how to read it. */
public final class InputOptions {
  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description =
          "A net in PNML, NUPN, .net or another known format, gzipped or not; - for standard input.")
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

  @Option(
      names = {"-q", "--quiet"},
      description = "Print no warning, note, progress or summary.")
  public boolean quiet;

  /** The same options for another file. */
  public InputOptions forFile(Path other) {
    InputOptions copy = new InputOptions();
    copy.file = other;
    copy.netId = netId;
    copy.initialMarking = initialMarking;
    copy.noUnits = noUnits;
    copy.quiet = quiet;
    return copy;
  }

  /** Whether a file argument stands for standard input or output. */
  public static boolean isDash(Path path) {
    return path.toString().equals("-");
  }

  /** What messages call the input. */
  public String name() {
    return isDash(file) ? "standard input" : file.toString();
  }

  /** Reads the net and prints the warnings about it. */
  public Kong open(Invocation invocation) throws IOException {
    if (quiet) {
      invocation.silence();
    }
    Kong kong =
        Kong.of(
            isDash(file)
                ? PetriNet.read(invocation.in(), name(), netId)
                : PetriNet.read(file, netId));
    for (String warning : kong.warnings()) {
      invocation.warn(warning);
    }
    Net net = Bridge.nodes(kong);
    if (initialMarking == null) {
      Optional<String> noToken = MarkingFormat.noTokenWarning(net);
      if (noToken.isPresent()) {
        invocation.warn(name() + ": " + noToken.get());
      }
      return kong.withUnits(!noUnits);
    }
    try {
      Marking marking = MarkingFormat.parse(net, initialMarking, "--initial-marking");
      return Kong.of(kong.net().withInitialMarking(marking.byId(net))).withUnits(!noUnits);
    } catch (InputException | IllegalArgumentException mistake) {
      throw CommandException.usage(String.valueOf(mistake.getMessage()));
    }
  }

  /** Reads the net for a command that only describes or converts it. */
  public Net read(Invocation invocation) throws IOException {
    return Bridge.inside(open(invocation), Net.class);
  }

  /**
   * The same for a command that keeps capacities and inhibitor arcs, which {@link #read} refuses.
   */
  public ExtendedNet readExtended(Invocation invocation) throws IOException {
    return Bridge.inside(open(invocation), ExtendedNet.class);
  }

  /** Reads a matrix or a vector from a file, or from standard input. */
  public static CellTable readTable(Path file, Invocation invocation) throws IOException {
    String name = isDash(file) ? "standard input" : file.toString();
    CellTable table = isDash(file) ? CellTable.read(invocation.in(), name) : CellTable.read(file);
    if (table.size() == 0) {
      invocation.warn(name + ": the file is empty");
    }
    return table;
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
