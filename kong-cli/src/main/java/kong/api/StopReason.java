package kong.api;

/** Why an analysis ended. */
public enum StopReason {
  /** All that was asked is decided. */
  COMPLETE,
  /** The time was up. */
  TIMEOUT,
  /** It was cancelled, or its thread was interrupted. */
  CANCELLED,
  /** The heap was too small for an engine that might have gone on. */
  OUT_OF_MEMORY,
  /** No method could decide more with the engines and the memory that it had. */
  STALLED
}
