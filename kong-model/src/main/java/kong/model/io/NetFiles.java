package kong.model.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import kong.model.ExtendedNet;
import kong.model.Net;
import kong.model.io.pnml.PnmlReader;
import kong.model.io.text.Extensions;
import kong.model.io.text.InputException;
import kong.model.io.text.Limits;
import kong.model.io.text.Messages;
import kong.model.io.text.Text;
import kong.model.io.text.Warnings;
import org.jspecify.annotations.Nullable;

/**
 * Reads a net in any of the formats, recognised by content, plain, gzipped or in a contest archive.
 * Streams the input, in linear time. An {@link IOException} means that the bytes could not be had,
 * an {@link InputException} that they are no net that can be read faithfully.
 */
public final class NetFiles {
  private static final String HOLDER = "a place/transition net";

  private NetFiles() {}

  /** Reads a file's only net, and drops the warnings. */
  public static Net read(Path file) throws IOException {
    return read(file, null, warning -> {});
  }

  /**
   * Reads a file, and refuses capacities and inhibitor arcs.
   *
   * @param netId which net of a PNML file to read; null if there must be just one
   * @param warnings gets a line for each kind of thing that was ignored, once the net is accepted
   */
  public static Net read(Path file, @Nullable String netId, Consumer<String> warnings)
      throws IOException {
    return Extensions.requirePlain(readExtended(file, netId, warnings), file.toString(), HOLDER);
  }

  /** Reads a stream in the same way. Messages call it {@code file}, and it stays open. */
  public static Net read(
      InputStream in, String file, @Nullable String netId, Consumer<String> warnings)
      throws IOException {
    return Extensions.requirePlain(readExtended(in, file, netId, warnings), file, HOLDER);
  }

  /** Reads a file with its capacities and inhibitor arcs. */
  public static ExtendedNet readExtended(
      Path file, @Nullable String netId, Consumer<String> warnings) throws IOException {
    try (InputStream in = open(file)) {
      if (Files.size(file) > Limits.BYTES) {
        throw new InputException(file.toString(), 0, Limits.exceeded("bytes", Limits.BYTES));
      }
      return readExtended(in, file.toString(), netId, warnings);
    }
  }

  /** Reads a stream in the same way. Messages call it {@code file}, and it stays open. */
  public static ExtendedNet readExtended(
      InputStream in, String file, @Nullable String netId, Consumer<String> warnings)
      throws IOException {
    Warnings collected = new Warnings(file);
    ExtendedNet net;
    try (Text text = Text.open(in, file, true)) {
      net = parse(text, netId, collected);
    } catch (OutOfMemoryError e) {
      throw new InputException(file, 0, Limits.outOfMemory("the net"));
    }
    if (net.plain().placeCount() + net.plain().transitionCount() == 0) {
      collected.add("empty", 0, "the net is empty: no place or transition was found");
    }
    collected.sendTo(warnings);
    return net;
  }

  private static ExtendedNet parse(Text text, @Nullable String netId, Warnings warnings)
      throws IOException {
    if (!text.atEnd() && text.peek() == '<') {
      return new PnmlReader(text, netId, warnings).read();
    }
    ExtendedNet net = Recogniser.read(text, warnings);
    if (netId != null && !netId.equals(net.plain().name())) {
      throw new InputException(
          text.file(), 0, "the file holds one net, and it is not " + Messages.quote(netId));
    }
    return net;
  }

  /** Opens a file, failing with its name if it is a folder. */
  static InputStream open(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "Is a directory");
    }
    return Files.newInputStream(file);
  }
}
