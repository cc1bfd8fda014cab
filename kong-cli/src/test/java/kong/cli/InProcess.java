package kong.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Map;
import kong.cli.process.Invocation;
import kong.model.testing.Shared;

/** Runs a command line in this process. Arguments may be paths or numbers. */
public final class InProcess {
  /** The exit status, standard output and standard error of a run. */
  public record Result(int status, String out, String err) {}

  private InProcess() {}

  public static Result run(Object... args) {
    return run(new byte[0], Map.of(), args);
  }

  /** Runs with this text on standard input, which the file name {@code -} reads. */
  public static Result pipe(String input, Object... args) {
    return run(input.getBytes(UTF_8), Map.of(), args);
  }

  public static Result run(byte[] input, Map<String, String> environment, Object[] args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Invocation invocation = new Invocation(new ByteArrayInputStream(input), out, err, environment);
    String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    return new Result(Main.run(invocation, words).code(), out.toString(UTF_8), err.toString(UTF_8));
  }

  /** The path of a file under {@code examples/}. */
  public static String example(String name) {
    return Shared.root().resolve("examples").resolve(name).toString();
  }
}
