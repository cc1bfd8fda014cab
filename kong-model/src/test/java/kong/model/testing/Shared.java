package kong.model.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Where tests find the checkout, and the folder of public data that may lie beside it. */
public final class Shared {
  private Shared() {}

  public static Path root() {
    return Path.of(System.getProperty("kong.root", "..")).toAbsolutePath().normalize();
  }

  /** A file or folder of the public data. Skips the calling test when it is not there. */
  public static Path path(String relative) {
    Path path = root().resolveSibling("shared").resolve(relative);
    assumeTrue(Files.exists(path), "no ../shared/" + relative);
    return path;
  }
}
