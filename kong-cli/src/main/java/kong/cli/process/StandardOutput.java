package kong.cli.process;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Tells a closed pipe, which is no error, from any other failure to write. */
public final class StandardOutput extends OutputStream {
  private static final int FILE_TYPE = 0xF000;
  private static final int FIFO = 0x1000;

  /** Nobody reads standard output any more. */
  public static final class ClosedException extends IOException {}

  private final OutputStream out;
  private boolean closed;

  StandardOutput(OutputStream out) {
    this.out = out;
  }

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    if (closed) {
      return;
    }
    try {
      out.write(bytes, offset, length);
    } catch (IOException failure) {
      String reason = String.valueOf(failure.getMessage());
      if (reason.toLowerCase(Locale.ROOT).contains("pipe") || isPipe()) {
        closed = true;
        throw new ClosedException();
      }
      throw new IOException("standard output: " + reason, failure);
    }
  }

  /** The system words its errors in the user's language, so the message alone cannot tell. */
  private boolean isPipe() {
    try {
      return out instanceof FileOutputStream
          && Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") instanceof Integer mode
          && (mode & FILE_TYPE) == FIFO;
    } catch (IOException | UnsupportedOperationException notUnix) {
      return false;
    }
  }
}
