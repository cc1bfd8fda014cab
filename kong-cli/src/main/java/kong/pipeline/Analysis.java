package kong.pipeline;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import kong.model.bits.Bits;
import kong.model.relation.Truth;
import kong.model.relation.Verdicts;
import kong.oracle.Contribution;

/**
 * What a run found, which is sound however the run ended. Callers only read the answers, because
 * the two may be one object, and a complete relation may share its matrices.
 *
 * @param <T> a {@link kong.model.relation.ConcurrencyRelation} or a {@link
 *     kong.model.relation.Diagonal}
 * @param answer the result for the user's net
 * @param residualAnswer the result for {@link ReducedNet#residual}
 * @param twice which of the user's places can hold two tokens
 * @param open the number of undecided cells
 * @param times the duration of each phase, in their order
 */
public record Analysis<T>(
    T answer,
    T residualAnswer,
    ReducedNet reduced,
    Verdicts twice,
    long open,
    Ending ending,
    List<Contribution> contributions,
    Map<Phase, Duration> times) {
  /** Why the work stopped. */
  public enum Ending {
    COMPLETE,
    /** The time was up, or the run was cancelled. */
    BUDGET,
    /** The heap was too small for an engine that might have gone on. */
    MEMORY,
    /** No engine could decide more. */
    STALLED
  }

  public boolean isComplete() {
    return open == 0;
  }

  /** Whether the user's net is safe; yes also if it declares so and nothing refuted that. */
  public Truth safe() {
    return twice.any().not();
  }

  /** A place of the user's net that is known to hold two tokens at times. */
  public OptionalInt unsafePlace() {
    int place = Bits.next(twice.sure(), 0);
    return place < 0 ? OptionalInt.empty() : OptionalInt.of(place);
  }
}
