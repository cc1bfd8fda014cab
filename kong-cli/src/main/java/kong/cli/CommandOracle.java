package kong.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import kong.model.Budget;
import kong.model.Diagonal;
import kong.model.Net;
import kong.model.Relation;
import kong.model.io.AtomicFile;
import kong.model.io.InputException;
import kong.model.io.MatrixFormat;
import kong.pipeline.OutsideOracle;

/**
 * Asks a program with the interface of caesar.bdd, started without a shell. When the budget ends it
 * gets SIGTERM and a moment to print a partial result; if it does not, nothing is known.
 *
 * @param environment variables that the program gets on top of Kong's own
 * @param budget the whole run's: the program itself is told any bound on the oracle alone
 */
record CommandOracle(
    String program, Map<String, String> environment, Budget budget, Invocation invocation)
    implements OutsideOracle {
  private static final long POLL_MILLIS = 20;
  private static final long GRACE_MILLIS = 1500;
  private static final int CUT_SHORT = 5;

  @Override
  public Relation concurrent(Net residual, Budget time) {
    return ask(residual, true)
        .map(answer -> answer.concurrent(residual, time))
        .orElseGet(() -> Relation.unknown(residual.placeCount()));
  }

  @Override
  public Diagonal dead(Net residual, Budget time) {
    return ask(residual, false)
        .map(answer -> answer.dead(residual, time))
        .orElseGet(() -> Diagonal.unknown(residual.placeCount()));
  }

  /** What messages call the program's answer. */
  String name() {
    return "the output of " + program;
  }

  private Optional<FileOracle> ask(Net residual, boolean matrix) {
    try {
      Path folder = Files.createTempDirectory("kong");
      Path nupn = folder.resolve("reduced.nupn");
      Path out = folder.resolve("out");
      Path err = folder.resolve("err");
      try {
        AtomicFile.write(nupn, stream -> ResidualNupn.write(residual, budget, stream));
        String question = matrix ? "-concurrent-places" : "-dead-places";
        ProcessBuilder builder = new ProcessBuilder(program, question, nupn.toString());
        builder.environment().putAll(environment);
        int status =
            await(builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start());
        new String(Files.readAllBytes(err), UTF_8)
            .lines()
            .forEach(line -> invocation.log(program + ": " + line));
        return read(status, out, matrix);
      } finally {
        try (Stream<Path> files = Files.list(folder)) {
          for (Path file : files.toList()) {
            Files.deleteIfExists(file);
          }
        }
        Files.delete(folder);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private Optional<FileOracle> read(int status, Path out, boolean matrix) throws IOException {
    if (status != 0 && status != CUT_SHORT) {
      if (budget.isSpent()) {
        return Optional.empty();
      }
      throw new InputException(program, 0, "the oracle failed with exit status " + status);
    }
    if (Files.size(out) == 0 && (status == CUT_SHORT || budget.isSpent())) {
      return Optional.empty();
    }
    try (InputStream in = Files.newInputStream(out)) {
      ResultFile result =
          matrix
              ? new ResultFile.Matrix(MatrixFormat.read(in, name()))
              : new ResultFile.Vector(MatrixFormat.readVector(in, name()));
      return Optional.of(new FileOracle(result, name()));
    }
  }

  /** The exit status, or -1 if the program had to be killed. Leaves none of its processes. */
  private int await(Process process) throws IOException {
    process.getOutputStream().close();
    List<ProcessHandle> children = List.of();
    try {
      while (!process.waitFor(POLL_MILLIS, MILLISECONDS)) {
        if (budget.isSpent()) {
          children = process.descendants().toList();
          children.forEach(ProcessHandle::destroy);
          process.destroy();
          return process.waitFor(GRACE_MILLIS, MILLISECONDS) ? process.exitValue() : -1;
        }
      }
      return process.exitValue();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return -1;
    } finally {
      children.forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }
}
