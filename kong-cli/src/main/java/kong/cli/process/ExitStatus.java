package kong.cli.process;

/** How a command ended. Scripts rely on the numbers. */
public enum ExitStatus {
  /** A result was printed, partial or not. */
  OK(0),
  INTERNAL(1),
  /** Bad arguments. */
  USAGE(2),
  /** A file cannot be read or written. */
  FILE(3),
  /** Malformed or unsupported input. */
  INPUT(4),
  /** The result is partial and a complete one was required. */
  PARTIAL(5),
  /** A unit-safe declaration was found false. */
  NOT_UNIT_SAFE(6),
  /** A check failed, or results clash. */
  REFUTED(7);

  private final int code;

  ExitStatus(int code) {
    this.code = code;
  }

  public int code() {
    return code;
  }
}
