package kong.cli.process;

/** Ends a command with a message for the user and an exit status. */
public final class CommandException extends RuntimeException {
  private final ExitStatus status;

  public CommandException(ExitStatus status, String message) {
    super(message);
    this.status = status;
  }

  public static CommandException usage(String message) {
    return new CommandException(ExitStatus.USAGE, message);
  }

  public ExitStatus status() {
    return status;
  }
}
