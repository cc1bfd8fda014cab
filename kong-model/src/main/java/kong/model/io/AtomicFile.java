package kong.model.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Writes a file whole or not at all, by writing a hidden file beside it and renaming that. A link
 * is followed and permissions are kept. A device or a pipe cannot be replaced, so it is written to.
 */
public final class AtomicFile {
  /** Produces the bytes of a file. The stream is buffered. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private static final int MOST_LINKS = 40;

  private AtomicFile() {}

  /** Fails as {@link #write} would, even on a disk that is full already, and changes nothing. */
  public static void checkWritable(Path file) throws IOException {
    checkTarget(file);
    if (!isStream(file)) {
      Path probe = temporaryBeside(followLinks(file));
      try (OutputStream out = Files.newOutputStream(probe, CREATE_NEW, WRITE)) {
        out.write(0);
      } catch (IOException e) {
        throw renamed(file, e);
      } finally {
        discard(probe);
      }
    }
  }

  /** Writes the text as UTF-8. */
  public static void write(Path file, String text) throws IOException {
    write(file, out -> out.write(text.getBytes(UTF_8)));
  }

  /** On any failure, an existing file stays as it was and nothing is left behind. */
  public static void write(Path file, Content content) throws IOException {
    checkTarget(file);
    try {
      if (isStream(file)) {
        fill(Files.newOutputStream(file, WRITE, APPEND), content);
      } else {
        replace(followLinks(file), content);
      }
    } catch (IOException e) {
      throw renamed(file, e);
    }
  }

  private static void replace(Path target, Content content) throws IOException {
    Path temporary = temporaryBeside(target);
    try (OutputStream out = Files.newOutputStream(temporary, CREATE_NEW, WRITE)) {
      if (Files.exists(target)
          && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
      }
      fill(out, content);
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      discard(temporary);
    }
  }

  private static void fill(OutputStream raw, Content content) throws IOException {
    try (OutputStream out = new BufferedOutputStream(raw, 1 << 16)) {
      content.writeTo(out);
    }
  }

  private static void discard(Path temporary) throws IOException {
    if (Files.exists(temporary)) {
      Files.delete(temporary);
    }
  }

  private static void checkTarget(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "Is a directory");
    }
    if (Files.exists(file) && !Files.isWritable(file)) {
      throw new FileSystemException(file.toString(), null, "Permission denied");
    }
  }

  /** An open descriptor counts as a stream even when it is redirected to a regular file. */
  private static boolean isStream(Path file) {
    String path = file.toAbsolutePath().normalize().toString();
    return Files.exists(file)
        && (!Files.isRegularFile(file)
            || path.startsWith("/dev/std")
            || path.startsWith("/dev/fd/")
            || path.startsWith("/proc/"));
  }

  private static Path followLinks(Path file) throws IOException {
    Path target = file.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(target); links++) {
      if (links == MOST_LINKS) {
        throw new FileSystemException(file.toString(), null, "Too many levels of symbolic links");
      }
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    return target;
  }

  private static Path temporaryBeside(Path target) {
    return target.resolveSibling(
        ".kong-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
  }

  /** Names the user's file, not the temporary one. */
  private static IOException renamed(Path file, IOException cause) {
    String reason = cause.getMessage();
    if (cause instanceof FileSystemException failure) {
      reason =
          failure.getReason() != null
              ? failure.getReason()
              : failure instanceof AccessDeniedException
                  ? "Permission denied"
                  : "No such directory";
    }
    IOException blamed = new FileSystemException(file.toString(), null, reason);
    blamed.initCause(cause);
    return blamed;
  }
}
