package kong.api;

import java.util.List;

/** What any analysis returns. Immutable. */
public abstract class AnalysisResult {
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
