package kong.model.io.text;

/**
 * Input that is malformed, or that cannot be read or written faithfully. The message is one line,
 * {@code file:line: reason}, fit to show as it is.
 */
public final class InputException extends RuntimeException {

  private final int line;
  private final String reason;

  /** Takes line 0 when the fault lies with the input as a whole. */
  public InputException(String file, int line, String reason) {
    super(Messages.at(file, line, reason));

    this.line = line;
    this.reason = reason;
  }

  public int line() {
    return line;
  }

  public String reason() {
    return reason;
  }
}
