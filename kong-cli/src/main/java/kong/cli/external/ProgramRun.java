package kong.cli.external;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import kong.cli.process.Invocation;
import kong.model.Budget;

/** One run of another program, with a temporary folder for its files that closing deletes. */
final class ProgramRun implements Closeable {
  private static final long POLL_MILLIS = 20;

  private final Path folder;

  ProgramRun() throws IOException {
    folder = Files.createTempDirectory("kong");
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  /**
   * Runs the program, and leaves none of its processes. When the budget ends they get SIGTERM, and
   * some time to end.
   *
   * @return the exit status, or -1 if the program had to be killed
   */
  int execute(ProcessBuilder program, Budget budget, long graceMillis) throws IOException {
    Process process = program.start();
    List<ProcessHandle> children = List.of();
    try {
      process.getOutputStream().close();
      while (!process.waitFor(POLL_MILLIS, MILLISECONDS)) {
        if (budget.isSpent()) {
          children = process.descendants().toList();
          children.forEach(ProcessHandle::destroy);
          process.destroy();
          return process.waitFor(graceMillis, MILLISECONDS) ? process.exitValue() : -1;
        }
      }
      return process.exitValue();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return -1;
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      children.forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }

  /** Copies a file of the program's messages to standard error, under its name. */
  static void relay(Path messages, String program, Invocation invocation) throws IOException {
    new String(Files.readAllBytes(messages), UTF_8)
        .lines()
        .forEach(line -> invocation.log(program + ": " + line));
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.deleteIfExists(file);
      }
    }
    Files.delete(folder);
  }
}
