package kong.pipeline;

/** The heap is too small for the matrices of a net, or for the work around them. */
public final class TooLargeException extends RuntimeException {
  private static final long MEGABYTE = 1 << 20;

  private TooLargeException(String message) {
    super(message);
  }

  /** The refusal for a heap that ran out at a point where no partial result can be given. */
  public static TooLargeException exhausted() {
    return new TooLargeException(
        "the work on this net does not fit in the "
            + limit() / MEGABYTE
            + " MB of memory that Java may use (raise it with -Xmx)");
  }

  /** Throws unless the heap has room for so many more bytes. */
  static void requireRoom(int places, long bytes) {
    if (!hasRoom(bytes)) {
      throw new TooLargeException(
          "the matrix of %s places needs a heap of about %s MB, and Java may use %s MB;"
                  .formatted(places, (needed(bytes) + MEGABYTE - 1) / MEGABYTE, limit() / MEGABYTE)
              + " raise that with -Xmx, or ask only for dead places");
    }
  }

  /** Whether the heap has room for so many more bytes. It collects garbage before it says no. */
  static boolean hasRoom(long bytes) {
    if (needed(bytes) > limit()) {
      Runtime.getRuntime().gc();
    }
    return needed(bytes) <= limit();
  }

  /** What is in use, the bytes, and a quarter more, as no collector can fill its heap. */
  private static long needed(long bytes) {
    Runtime runtime = Runtime.getRuntime();
    return runtime.totalMemory() - runtime.freeMemory() + bytes + bytes / 4;
  }

  private static long limit() {
    return Runtime.getRuntime().maxMemory();
  }
}
