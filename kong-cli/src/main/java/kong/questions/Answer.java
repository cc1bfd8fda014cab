package kong.questions;

import kong.model.Truth;
import org.jspecify.annotations.Nullable;

/**
 * Whether some marking is reachable, with the evidence.
 *
 * @param sequence for a yes, transitions of the user's net that were replayed to such a marking;
 *     null if none was asked for, or found in time
 * @param reason for a no
 */
public record Answer(Truth truth, int @Nullable [] sequence, @Nullable Reason reason) {
  static final Answer UNKNOWN = new Answer(Truth.UNKNOWN, null, null);

  static Answer yes(int @Nullable [] sequence) {
    return new Answer(Truth.YES, sequence, null);
  }

  static Answer no(Reason reason) {
    return new Answer(Truth.NO, null, reason);
  }
}
