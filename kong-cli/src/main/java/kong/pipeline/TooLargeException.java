package kong.pipeline;

/** The heap is too small for the matrices of a net, or for the work around them. */
public final class TooLargeException extends RuntimeException {
  private static final long MEGABYTE = 1 << 20;

  private TooLargeException(int places, long needed, long limit) {
    super(
        "the matrix of "
            + places
            + " places needs a heap of about "
            + (needed + MEGABYTE - 1) / MEGABYTE
            + " MB, and Java may use "
            + limit / MEGABYTE
            + " MB; raise that with -Xmx, or ask only for dead places");
  }

  private TooLargeException(String message) {
    super(message);
  }

  /** The refusal for a heap that ran out at a point where no partial result can be given. */
  public static TooLargeException exhausted() {
    long limit = Runtime.getRuntime().maxMemory() / MEGABYTE;
    return new TooLargeException(
        "the work on this net does not fit in the "
            + limit
            + " MB of memory that Java may use (raise it with -Xmx)");
  }

  /** Throws unless the heap has room for so many more bytes. */
  static void requireRoom(int places, long bytes) {
    if (!hasRoom(bytes)) {
      Runtime runtime = Runtime.getRuntime();
      throw new TooLargeException(places, used(runtime) + withSlack(bytes), runtime.maxMemory());
    }
  }

  /** Collects garbage before it says no. */
  static boolean hasRoom(long bytes) {
    Runtime runtime = Runtime.getRuntime();
    if (used(runtime) + withSlack(bytes) > runtime.maxMemory()) {
      runtime.gc();
    }
    return used(runtime) + withSlack(bytes) <= runtime.maxMemory();
  }

  private static long used(Runtime runtime) {
    return runtime.totalMemory() - runtime.freeMemory();
  }

  /** No collector can fill its heap to the brim. */
  private static long withSlack(long bytes) {
    return bytes + bytes / 4;
  }
}
