package kong.model.io.text;

/** The bounds on input, all well above real use. They are listed in docs/formats.md. */
public final class Limits {
  public static final int PLACES = 10_000_000;
  public static final int TRANSITIONS = 20_000_000;
  public static final int UNITS = 20_000_000;
  public static final int ARCS = 500_000_000;

  /** Characters of an id, a name or a number. */
  public static final int NAME = 65_536;

  /** Characters of one XML tag, text or comment, of a comment line, or of a stretch of blanks. */
  public static final int STRETCH = 16 << 20;

  /** Depth of XML elements. */
  public static final int NESTING = 100_000;

  /** Bytes of a net's file, after decompression. */
  public static final long BYTES = 32L << 30;

  /** How many times its size a compressed net may unpack to, once past {@link #FREE_BYTES}. */
  static final int EXPANSION = 300;

  static final long FREE_BYTES = 64 << 20;

  private Limits() {}

  public static String exceeded(String what, long limit) {
    return "too large: the limit is " + limit + " " + what;
  }

  public static String outOfMemory(String what) {
    return what
        + " does not fit in the "
        + (Runtime.getRuntime().maxMemory() >> 20)
        + " MB of memory that Java may use (raise it with -Xmx)";
  }
}
