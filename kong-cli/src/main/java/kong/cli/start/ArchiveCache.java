package kong.cli.start;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The user's own folder for a {@link ClassArchive}. An archive is code, so the folder counts only
 * if it belongs to the user and is closed to everyone else. Any failure means that there is no
 * cache.
 */
final class ArchiveCache {
  /** The launcher names the jar's own folder here, which is trusted as the jar is. */
  private static final String BUILD_FOLDER = "kong.target";

  private static final boolean WINDOWS = File.separatorChar == '\\';

  /** The file that stands in the folder from the start of an attempt until its success. */
  private static final String ATTEMPT = "kong.attempt";

  private ArchiveCache() {}

  /** The process that {@link #fillInBackground} starts. It takes the folder. */
  public static void main(String[] args) throws IOException, InterruptedException {
    File folder = new File(args[0]);
    ClassArchive.make(folder);
    if (ClassArchive.in(folder).isFile()) {
      Files.deleteIfExists(new File(folder, ATTEMPT).toPath());
    }
  }

  /** The archive for this jar and JDK, if there is one. */
  static @Nullable File find() {
    try {
      String built = System.getProperty(BUILD_FOLDER);
      if (built != null && ClassArchive.in(new File(built)).isFile()) {
        return ClassArchive.in(new File(built));
      }
      File folder = folder();
      File archive = folder == null ? null : ClassArchive.in(folder);
      return folder != null && archive != null && archive.isFile() && isPrivate(folder.toPath())
          ? archive
          : null;
    } catch (IOException | RuntimeException unusable) {
      return null;
    }
  }

  /** Starts a process that makes the archive for later runs, unless one was started lately. */
  static void fillInBackground() {
    File folder = folder();
    try {
      if (folder != null && create(folder.toPath()) && claim(new File(folder, ATTEMPT))) {
        List<String> line = SecondJvm.java(List.of("-XX:+UseSerialGC", "-XX:-UsePerfData"));
        line.add(ArchiveCache.class.getName());
        line.add(folder.getPath());
        ClassArchive.startSilently(line);
      }
    } catch (IOException | RuntimeException unusable) {
      // The next run starts as slowly as this one.
    }
  }

  private static @Nullable File folder() {
    String chosen = System.getenv("KONG_CACHE");
    if (chosen != null) {
      return chosen.isEmpty() || chosen.equals("off") ? null : new File(chosen).getAbsoluteFile();
    }
    String caches = System.getenv(WINDOWS ? "LOCALAPPDATA" : "XDG_CACHE_HOME");
    if (caches != null && new File(caches).isAbsolute()) {
      return new File(caches, "kong");
    }
    String home = System.getenv("HOME");
    return home != null && new File(home).isAbsolute() ? new File(home, ".cache/kong") : null;
  }

  private static boolean create(Path folder) throws IOException {
    if (WINDOWS) {
      Files.createDirectories(folder);
    } else {
      Files.createDirectories(
          folder,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    }
    return isPrivate(folder);
  }

  /** On Windows, the default folder has the access list of the user's profile. */
  static boolean isPrivate(Path folder) throws IOException {
    if (WINDOWS) {
      return true;
    }
    PosixFileAttributes attributes =
        Files.readAttributes(folder, PosixFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
    return attributes.isDirectory()
        && PosixFilePermissions.toString(attributes.permissions()).endsWith("------")
        && attributes.owner().getName().equals(System.getProperty("user.name"));
  }

  /** Of the runs that end together, one creates the file and so gets to make the archive. */
  private static boolean claim(File attempt) throws IOException {
    long since = attempt.lastModified();
    if (since > 0 && Math.abs(System.currentTimeMillis() - since) > ClassArchive.RETRY_MILLIS) {
      Files.deleteIfExists(attempt.toPath());
    }
    return attempt.createNewFile();
  }
}
