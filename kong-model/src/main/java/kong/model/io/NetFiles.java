package kong.model.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import kong.model.Net;
import kong.model.io.nupn.NupnReader;
import kong.model.io.pnml.PnmlReader;
import kong.model.io.text.InputException;
import kong.model.io.text.Limits;
import kong.model.io.text.Messages;
import kong.model.io.text.Text;
import kong.model.io.text.Warnings;
import kong.model.io.tina.TinaReader;
import org.jspecify.annotations.Nullable;

/**
 * Reads PNML, NUPN and Tina's {@code .net}, recognised by content, plain, gzipped or in a contest
 * archive. Streams the input, in linear time. An {@link IOException} means that the bytes could not
 * be had, an {@link InputException} that they are no net that can be read faithfully.
 */
public final class NetFiles {
  private NetFiles() {}

  /** Reads a file's only net, and drops the warnings. */
  public static Net read(Path file) throws IOException {
    return read(file, null, warning -> {});
  }

  /**
   * Reads a file.
   *
   * @param netId which net of a PNML file to read; null if there must be just one
   * @param warnings gets a line for each kind of thing that was ignored, once the net is accepted
   */
  public static Net read(Path file, @Nullable String netId, Consumer<String> warnings)
      throws IOException {
    try (InputStream in = open(file)) {
      if (Files.size(file) > Limits.BYTES) {
        throw new InputException(file.toString(), 0, Limits.exceeded("bytes", Limits.BYTES));
      }
      return read(in, file.toString(), netId, warnings);
    }
  }

  /** Reads a stream, which messages call {@code file}, and leaves it open. */
  public static Net read(
      InputStream in, String file, @Nullable String netId, Consumer<String> warnings)
      throws IOException {
    Warnings collected = new Warnings(file);
    Net net;
    try (Text text = Text.open(in, file, true)) {
      net = read(text, netId, collected);
    } catch (OutOfMemoryError e) {
      throw new InputException(file, 0, Limits.outOfMemory("the net"));
    }
    collected.sendTo(warnings);
    return net;
  }

  private static Net read(Text text, @Nullable String netId, Warnings warnings) throws IOException {
    if (!text.atEnd() && text.peek() == '<') {
      return new PnmlReader(text, netId, warnings).read();
    }
    Net net;
    if (text.peek() == '!' || text.lookingAt("places")) {
      net = new NupnReader(text).read();
    } else {
      TinaReader reader = new TinaReader(text, warnings, Text::skipLine);
      if (reader.isEmpty()) {
        throw text.error("the file is empty: it holds no net");
      }
      net = reader.read();
    }
    if (netId != null && !netId.equals(net.name())) {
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
