package kong.benchmarks.corpus;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/**
 * Streams a matrix or vector as runs of {@code 0}, {@code 1} and {@code .}, never expanding them.
 * It shares no code with the reader and writer that it is there to check.
 */
public final class RunLengthReader implements Closeable {
  static final int END = -1;

  private final String name;
  private final InputStream in;
  private final byte[] buffer = new byte[1 << 16];
  private int at;
  private int size;
  private int ahead;
  private int line = 1;

  /** The character of the current run, a line end, or {@link #END}. */
  int symbol;

  /** How much of the current run is left; 1 for the two kinds of end. */
  long length;

  /** Starts at the first run. */
  RunLengthReader(String name, InputStream in) throws IOException {
    this.name = name;
    this.in = in;
    ahead = read();
    next();
  }

  public static RunLengthReader open(Path file) throws IOException {
    InputStream in = Files.newInputStream(file);
    try {
      boolean zipped = file.toString().endsWith(".gz");
      return new RunLengthReader(file.toString(), zipped ? new GZIPInputStream(in, 1 << 16) : in);
    } catch (IOException problem) {
      in.close();
      throw problem;
    }
  }

  boolean inLine() {
    return symbol != '\n' && symbol != END;
  }

  /** Passes over cells of the current run, or over a line end. */
  void skip(long cells) throws IOException {
    length -= cells;
    if (length == 0) {
      next();
    }
  }

  private void next() throws IOException {
    line += symbol == '\n' ? 1 : 0;
    symbol =
        switch (ahead) {
          case '0', '=', '<', '>' -> '0';
          case '.', '~', '[', ']' -> '.';
          case '1', '\n', END -> ahead;
          default -> throw malformed("unexpected character " + (char) ahead);
        };
    length = 1;
    ahead = read();
    if (ahead == '(' && inLine()) {
      length = 0;
      for (ahead = read(); ahead >= '0' && ahead <= '9' && length < 1L << 40; ahead = read()) {
        length = 10 * length + ahead - '0';
      }
      if (ahead != ')' || length == 0) {
        throw malformed("bad run length");
      }
      ahead = read();
    }
  }

  private int read() throws IOException {
    if (at == size) {
      at = 0;
      size = Math.max(0, in.read(buffer));
    }
    return size == 0 ? END : buffer[at++] & 0xFF;
  }

  IOException malformed(String cause) {
    return new IOException(name + ":" + line + ": " + cause);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
