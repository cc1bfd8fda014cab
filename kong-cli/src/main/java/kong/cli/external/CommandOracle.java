package kong.cli.external;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import kong.bridge.StoredResult;
import kong.cli.process.Invocation;
import kong.model.Budget;
import kong.model.Net;
import kong.model.io.AtomicFile;
import kong.model.io.MatrixFormat;
import kong.model.io.text.InputException;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Diagonal;
import kong.pipeline.OutsideOracle;
import kong.pipeline.ResidualNupn;

/**
 * Asks a program with the interface of caesar.bdd, started without a shell. When the budget ends it
 * gets SIGTERM and a moment to print a partial result; if it does not, nothing is known.
 *
 * @param environment variables that the program gets on top of Kong's own
 * @param budget bounds the whole run; a bound on the oracle alone is in the environment
 */
record CommandOracle(
    String program, Map<String, String> environment, Budget budget, Invocation invocation)
    implements OutsideOracle {

  /** A longer wait after SIGTERM saves more partial results, but overruns the time limit. */
  private static final long GRACE_MILLIS = 1500;

  /** The exit status of caesar.bdd when a bound stopped it. */
  private static final int CUT_SHORT = 5;

  @Override
  public ConcurrencyRelation concurrent(Net residual, Budget time) {
    return ask(residual, true)
        .map(answer -> answer.concurrent(residual, time))
        .orElseGet(() -> ConcurrencyRelation.unknown(residual.placeCount()));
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

  private Optional<StoredResult> ask(Net residual, boolean matrix) {
    try (ProgramRun run = new ProgramRun()) {
      Path nupn = run.file("reduced.nupn");
      Path out = run.file("out");
      Path err = run.file("err");
      AtomicFile.write(nupn, stream -> ResidualNupn.write(residual, budget, stream));
      String question = matrix ? "-concurrent-places" : "-dead-places";
      ProcessBuilder builder = new ProcessBuilder(program, question, nupn.toString());
      builder.environment().putAll(environment);
      builder.redirectOutput(out.toFile()).redirectError(err.toFile());
      int status = run.execute(builder, budget, GRACE_MILLIS);
      ProgramRun.relay(err, program, invocation);
      return read(status, out, matrix);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private Optional<StoredResult> read(int status, Path out, boolean matrix) throws IOException {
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
      return Optional.of(
          matrix
              ? new StoredResult(name(), MatrixFormat.read(in, name()), null)
              : new StoredResult(name(), null, MatrixFormat.readVector(in, name())));
    }
  }
}
