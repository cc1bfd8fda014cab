package kong.questions;

import kong.model.relation.Truth;
import org.jspecify.annotations.Nullable;

/**
 * Whether some reachable marking is as asked, with the evidence.
 *
 * @param sequence for a yes, transitions of the user's net that were replayed to such a marking;
 *     null if none was asked for, or found in time
 * @param reason for a no
 */
public record Decision(Truth truth, int @Nullable [] sequence, @Nullable Reason reason) {
  static final Decision UNKNOWN = new Decision(Truth.UNKNOWN, null, null);

  static Decision yes(int @Nullable [] sequence) {
    return new Decision(Truth.YES, sequence, null);
  }

  static Decision no(Reason reason) {
    return new Decision(Truth.NO, null, reason);
  }
}
