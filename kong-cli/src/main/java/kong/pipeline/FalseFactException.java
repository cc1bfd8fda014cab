package kong.pipeline;

/** Something that the user supplied beside the net does not hold for it: bad input. */
public final class FalseFactException extends RuntimeException {
  /** What was supplied. */
  public enum Source {
    /** {@link PipelineOptions#given}. */
    EQUATIONS,
    /** The earlier result. */
    KNOWN,
    /** The answer of {@link PipelineOptions#outside}. */
    OUTSIDE
  }

  private final Source source;
  private final int line;

  FalseFactException(Source source, int line, String reason) {
    super(reason);
    this.source = source;
    this.line = line;
  }

  /** The input most likely to be false. The message names the others, if there are any. */
  public Source source() {
    return source;
  }

  /** The line of the equation at fault, or 0. */
  public int line() {
    return line;
  }
}
