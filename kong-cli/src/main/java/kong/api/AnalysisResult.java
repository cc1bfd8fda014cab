package kong.api;

import java.util.List;

/** What any analysis returns. Immutable. */
public abstract class AnalysisResult {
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

  private final StopReason stopReason;

  /** What a command may ask for through the bridge. */
  final List<Object> details;

  AnalysisResult(StopReason stopReason, List<Object> details) {
    this.stopReason = stopReason;
    this.details = details;
  }

  /** {@return whether all that was asked is decided} */
  public boolean isComplete() {
    return stopReason == StopReason.COMPLETE;
  }

  /** {@return why the analysis ended} */
  public StopReason stopReason() {
    return stopReason;
  }
}
