package kong.cli.process;

import java.io.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Tells whether one stream is a terminal. Java's console speaks of input and output together. */
final class Terminal {
  private static final int FILE_TYPE = 0xF000;
  private static final int CHARACTER_DEVICE = 0x2000;

  /** The class is loaded, and the test made, only when there is progress to show. */
  static final boolean ON_STANDARD_ERROR = isTerminal(2);

  private Terminal() {}

  static boolean isTerminal(int descriptor) {
    try {
      Map<String, Object> file =
          Files.readAttributes(Path.of("/dev/fd/" + descriptor), "unix:mode,rdev");
      return file.get("mode") instanceof Integer mode
          && (mode & FILE_TYPE) == CHARACTER_DEVICE
          && !Files.getAttribute(Path.of("/dev/null"), "unix:rdev").equals(file.get("rdev"));
    } catch (IOException | UnsupportedOperationException notUnix) {
      return hasConsole();
    }
  }

  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasConsole() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      // These versions have a console only on a terminal.
      return true;
    }
  }
}
