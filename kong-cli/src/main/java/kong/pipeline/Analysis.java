package kong.pipeline;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import kong.model.bits.Bits;
import kong.model.relation.Truth;
import kong.model.relation.Verdicts;
import kong.oracle.schedule.Contribution;

/**
 * What a run found. Sound however the run ended. Do not write to the answers: they may share rows.
 *
 * @param <T> a {@link kong.model.relation.ConcurrencyRelation} or a {@link
 *     kong.model.relation.Diagonal}
 * @param answer for the user's net
 * @param residualAnswer for {@link ReducedNet#residual}
 * @param twice which of the user's places can hold two tokens
 * @param cells the cells of the half matrix, or of the vector
 * @param open those that are undecided
 * @param times of the phases, in their order
 */
public record Analysis<T>(
    T answer,
    T residualAnswer,
    ReducedNet prepared,
    Verdicts twice,
    long cells,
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

  /** Decided cells over cells. */
  public double filling() {
    return cells == 0 ? 1 : (cells - open) / (double) cells;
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
