package kong.cli.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Tells whether standard error is a terminal. Java's console only speaks of the other streams. */
final class Terminal {
  private static final int FILE_TYPE = 0xF000;
  private static final int CHARACTER_DEVICE = 0x2000;

  /** The class is loaded, and the test made, only when there is progress to show. */
  static final boolean ON_STANDARD_ERROR = test();

  private Terminal() {}

  @SuppressWarnings("SystemConsoleNull")
  private static boolean test() {
    try {
      Map<String, Object> err = Files.readAttributes(Path.of("/dev/fd/2"), "unix:mode,rdev");
      return err.get("mode") instanceof Integer mode
          && (mode & FILE_TYPE) == CHARACTER_DEVICE
          && !Files.getAttribute(Path.of("/dev/null"), "unix:rdev").equals(err.get("rdev"));
    } catch (IOException | UnsupportedOperationException notUnix) {
      return System.console() != null;
    }
  }
}
