package kong.api;

import kong.model.io.text.InputException;
import org.jspecify.annotations.Nullable;

/** An input that Kong cannot answer for. The message is one line, fit to show to a user. */
public final class KongException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What went wrong. */
  public enum Reason {
    /** An input is malformed, or a trusted one is false. The message names file and line. */
    BAD_INPUT,
    /** The net declares itself unit safe and is not. See {@link Kong#withUnits}. */
    NOT_UNIT_SAFE,
    /** The matrix, or the work on the net, cannot fit in the heap. */
    TOO_LARGE,
    /** Results that were to be merged contradict each other. */
    CLASH
  }

  /** What went wrong. */
  private final Reason reason;

  KongException(Reason reason, @Nullable String message, @Nullable Throwable cause) {
    super(message, cause);
    this.reason = reason;
  }

  static KongException badInput(InputException cause) {
    return new KongException(Reason.BAD_INPUT, cause.getMessage(), cause);
  }

  /** {@return what went wrong} */
  public Reason reason() {
    return reason;
  }
}
