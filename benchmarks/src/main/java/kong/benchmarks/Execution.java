package kong.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * One run of a program, from the start of its process to its end. The runner sleeps meanwhile.
 *
 * @param killed whether it had to be ended from outside
 * @param answerSeconds when its output began, to 20 ms, if that was past the limit; else at most
 *     the limit
 * @param peakMegabytes its largest resident size, or -1 where GNU time is not installed
 */
record Execution(
    int status,
    boolean killed,
    double seconds,
    double answerSeconds,
    long peakMegabytes,
    String errors) {
  private static final String GNU_TIME = "/usr/bin/time";
  private static final boolean MEASURES_MEMORY = hasGnuTime();

  private static boolean hasGnuTime() {
    try {
      return new ProcessBuilder(GNU_TIME, "-f", "%M", "true").start().waitFor() == 0;
    } catch (IOException | InterruptedException absent) {
      return false;
    }
  }

  /** Runs in {@code folder}, and kills what is left {@code grace} seconds past the limit. */
  static Execution of(List<String> command, Path output, Path folder, double limit, double grace)
      throws IOException, InterruptedException {
    Path errors = output.resolveSibling("errors.txt");
    Path memory = output.resolveSibling("memory.txt");
    Files.writeString(memory, "");
    List<String> line = new ArrayList<>();
    if (MEASURES_MEMORY) {
      line.addAll(List.of(GNU_TIME, "-q", "-f", "%M", "-o", memory.toAbsolutePath().toString()));
    }
    line.addAll(command);
    ProcessBuilder builder =
        new ProcessBuilder(line)
            .directory(folder.toAbsolutePath().toFile())
            .redirectOutput(output.toFile())
            .redirectError(errors.toFile());
    long start = System.nanoTime();
    Process process = builder.start();
    Thread killOnExit = new Thread(() -> kill(process));
    Runtime.getRuntime().addShutdownHook(killOnExit);
    process.getOutputStream().close();
    boolean ended = process.waitFor((long) (limit * 1e3), TimeUnit.MILLISECONDS);
    double answered = since(start);
    while (!ended && since(start) < limit + grace) {
      boolean silent = Files.size(output) == 0;
      ended = process.waitFor(20, TimeUnit.MILLISECONDS);
      answered = silent ? since(start) : answered;
    }
    double seconds = since(start);
    if (!ended) {
      kill(process);
    }
    int status = process.waitFor();
    Runtime.getRuntime().removeShutdownHook(killOnExit);
    String kilobytes = Files.readString(memory).strip();
    return new Execution(
        status,
        !ended,
        seconds,
        answered,
        kilobytes.matches("\\d+") ? Long.parseLong(kilobytes) / 1024 : -1,
        new String(Files.readAllBytes(errors), UTF_8));
  }

  private static double since(long start) {
    return (System.nanoTime() - start) / 1e9;
  }

  private static void kill(Process process) {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }

  String lastErrorLine() {
    return errors.strip().lines().reduce("", (earlier, later) -> later);
  }
}
