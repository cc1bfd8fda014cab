package kong.cli.process;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import kong.api.KongException;
import kong.bridge.Bridge;
import kong.model.io.text.InputException;
import kong.pipeline.FalseDeclarationException;
import kong.pipeline.TooLargeException;

/** Gives each way in which a command can fail its message and its exit status. */
public final class Failures {
  public static final String MORE_MEMORY =
      "give Java more with -Xmx, for example KONG_JAVA_OPTS=-Xmx16g";

  private Failures() {}

  public static ExitStatus report(Throwable problem, Invocation invocation) {
    if (problem instanceof StandardOutput.ClosedException
        || problem.getCause() instanceof StandardOutput.ClosedException) {
      return ExitStatus.OK;
    }
    CommandException failure = classify(problem);
    invocation.log("kong: " + failure.getMessage());
    return failure.status();
  }

  /** Whether a failure's message says that a larger heap would help. */
  public static boolean blamesMemory(String message) {
    return message.contains("with -Xmx");
  }

  public static CommandException classify(Throwable problem) {
    if (problem instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
      return classify(unchecked.getCause());
    }
    if (problem instanceof CommandException failure) {
      return failure;
    }
    if (problem instanceof KongException failure) {
      // Only a clash has no cause. The others are told as they are when a lesson throws them.
      return failure.getCause() == null
          ? new CommandException(ExitStatus.REFUTED, String.valueOf(failure.getMessage()))
          : classify(failure.getCause());
    }
    if (problem instanceof FalseDeclarationException) {
      return new CommandException(
          ExitStatus.NOT_UNIT_SAFE, problem.getMessage() + "; --no-units ignores the declaration");
    }
    if (problem instanceof InputException || problem instanceof TooLargeException) {
      return new CommandException(ExitStatus.INPUT, String.valueOf(problem.getMessage()));
    }
    if (problem instanceof IOException failure) {
      return new CommandException(ExitStatus.FILE, describe(failure));
    }
    if (Bridge.isOutOfMemory(problem)) {
      return classify(TooLargeException.exhausted());
    }
    StringWriter trace = new StringWriter();
    problem.printStackTrace(new PrintWriter(trace));
    return new CommandException(
        ExitStatus.INTERNAL, "internal error, please report it: " + trace.toString().strip());
  }

  private static String describe(IOException failure) {
    if (failure instanceof FileSystemException file && file.getReason() == null) {
      if (file instanceof NoSuchFileException) {
        return file.getFile() + ": No such file or directory";
      }
      if (file instanceof AccessDeniedException) {
        return file.getFile() + ": Permission denied";
      }
    }
    return String.valueOf(failure.getMessage());
  }
}
