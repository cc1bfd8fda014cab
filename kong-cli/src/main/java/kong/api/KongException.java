package kong.api;

/** A net that Kong cannot answer for. The message is one line, fit to show to a user. */
public final class KongException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What went wrong. */
  public enum Reason {
    /** The input is malformed, or no place/transition net. The message names file and line. */
    BAD_INPUT,
    /** The net declares itself unit safe and is not. See {@link Kong#withUnits}. */
    NOT_UNIT_SAFE,
    /** The matrix cannot fit in the heap. The message says how much it needs. */
    TOO_LARGE
  }

  /** What went wrong. */
  private final Reason reason;

  KongException(Reason reason, RuntimeException cause) {
    super(cause.getMessage(), cause);
    this.reason = reason;
  }

  /** {@return what went wrong} */
  public Reason reason() {
    return reason;
  }
}
