package kong.cli;

/** Ends a command with a message for the user and an exit status. */
final class CommandException extends RuntimeException {
  private final ExitStatus status;

  CommandException(ExitStatus status, String message) {
    super(message);
    this.status = status;
  }

  static CommandException usage(String message) {
    return new CommandException(ExitStatus.USAGE, message);
  }

  ExitStatus status() {
    return status;
  }
}
