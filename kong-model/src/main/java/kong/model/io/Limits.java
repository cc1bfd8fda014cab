package kong.model.io;

/** The bounds on input, all well above real use. They are listed in docs/formats.md. */
final class Limits {
  static final int PLACES = 10_000_000;
  static final int TRANSITIONS = 20_000_000;
  static final int UNITS = 20_000_000;
  static final int ARCS = 500_000_000;

  /** Characters of an id, a name or a number. */
  static final int NAME = 65_536;

  /** Characters of one XML tag, text or comment, of a comment line, or of a stretch of blanks. */
  static final int STRETCH = 16 << 20;

  /** Depth of XML elements. */
  static final int NESTING = 100_000;

  /** Bytes of a net's file, after decompression. */
  static final long BYTES = 32L << 30;

  /** How many times its size a compressed net may unpack to, once past {@link #FREE_BYTES}. */
  static final int EXPANSION = 300;

  static final long FREE_BYTES = 64 << 20;

  private Limits() {}

  static String exceeded(String what, long limit) {
    return "too large: the limit is " + limit + " " + what;
  }

  static String outOfMemory(String what) {
    return what
        + " does not fit in the "
        + (Runtime.getRuntime().maxMemory() >> 20)
        + " MB of memory that Java may use (raise it with -Xmx)";
  }
}
