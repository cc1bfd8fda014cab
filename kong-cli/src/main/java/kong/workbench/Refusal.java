package kong.workbench;

/** Ends a request with an HTTP status and a sentence for the user. */
final class Refusal extends RuntimeException {
  static final int MALFORMED = 400;
  static final int FORBIDDEN = 403;
  static final int NOT_FOUND = 404;
  static final int WRONG_METHOD = 405;
  static final int TOO_LARGE = 413;
  static final int BAD_INPUT = 422;
  static final int FAILED = 500;
  static final int TOO_SLOW = 503;

  private static final long serialVersionUID = 1;

  final int status;

  /** The line of the net's text that is at fault, or 0. */
  final int line;

  Refusal(int status, String message) {
    this(status, message, 0);
  }

  Refusal(int status, String message, int line) {
    super(message);
    this.status = status;
    this.line = line;
  }

  static Refusal badInput(String message) {
    return new Refusal(BAD_INPUT, message);
  }
}
