package kong.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import kong.model.Budget;
import kong.model.Net;
import kong.model.Reduction;
import kong.model.io.AtomicFile;
import kong.model.io.InputException;
import kong.model.io.NetFormat;
import kong.model.io.ReducedNetFile;

/** Tina's {@code reduce} program, started without a shell and with the Python Kong's options. */
record TinaReduce(Path program) {
  private static final List<String> OPTIONS =
      List.of(
          "-rg,redundant,compact,4ti2",
          "-redundant-limit",
          "650",
          "-redundant-time",
          "10",
          "-inv-limit",
          "1000",
          "-inv-time",
          "10",
          "-PNML");
  private static final long POLL_MILLIS = 20;

  /** A reduction, and the time from the start of the process to its end. */
  record Run(Reduction reduction, long nanos) {}

  static TinaReduce onPath(Invocation invocation) {
    String path = Objects.requireNonNullElse(invocation.environment("PATH"), "");
    for (String folder : path.split(File.pathSeparator)) {
      for (String name : List.of("reduce", "reduce.exe")) {
        Path program = Path.of(folder, name);
        if (!folder.isEmpty() && Files.isRegularFile(program) && Files.isExecutable(program)) {
          return new TinaReduce(program.toAbsolutePath());
        }
      }
    }
    throw new CommandException(
        ExitStatus.FILE,
        "Tina's reduce is not installed: there is no program 'reduce' on the PATH."
            + " Install Tina, or give a file that it wrote with --with");
  }

  /** Hands the net over as plain PNML, whatever file it came from. */
  Run reduce(Net net, String source, Budget budget, Invocation invocation) throws IOException {
    Path folder = Files.createTempDirectory("kong");
    try {
      Path in = folder.resolve("net.pnml");
      Path out = folder.resolve("reduced.net");
      Path log = folder.resolve("log");
      AtomicFile.write(in, stream -> NetFormat.PNML.write(net, stream, source, invocation::warn));
      List<String> command = new ArrayList<>(List.of(program.toString()));
      command.addAll(OPTIONS);
      command.addAll(List.of(in.toString(), out.toString()));
      ProcessBuilder builder =
          new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
      long start = System.nanoTime();
      int status = await(builder.start(), budget);
      long nanos = System.nanoTime() - start;
      if (status != 0 || !Files.exists(out)) {
        new String(Files.readAllBytes(log), UTF_8)
            .lines()
            .forEach(line -> invocation.log("reduce: " + line));
        String cause = status == 0 ? "wrote no file" : "failed with exit status " + status;
        throw new InputException(
            source, 0, program + " " + (budget.isSpent() ? "was stopped" : cause));
      }
      try (InputStream stream = Files.newInputStream(out)) {
        return new Run(ReducedNetFile.read(stream, "Reduce's output for " + source, net), nanos);
      }
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.deleteIfExists(file);
        }
      }
      Files.delete(folder);
    }
  }

  /** The exit status, or -1 if the budget ended first. Leaves none of its processes. */
  private static int await(Process process, Budget budget) throws IOException {
    process.getOutputStream().close();
    try {
      while (!process.waitFor(POLL_MILLIS, MILLISECONDS)) {
        if (budget.isSpent()) {
          return -1;
        }
      }
      return process.exitValue();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return -1;
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }
}
