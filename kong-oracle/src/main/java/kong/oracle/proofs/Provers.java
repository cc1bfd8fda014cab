package kong.oracle.proofs;

import java.util.Arrays;
import kong.model.bits.Bits;
import kong.oracle.core.SharedRelation;
import kong.oracle.pairs.PairsEngine;
import kong.oracle.schedule.GiveUpPolicy;
import kong.oracle.schedule.TaskContext;

/** When the engines that take the open cells one at a time start and stop, and in which order. */
public final class Provers {
  /** A longer wait wastes fewer proof attempts on cells that are 1, but delays every proof. */
  private static final long QUIET_NANOS = 60_000_000;

  private Provers() {}

  /**
   * Waits for the pair invariant, and then while the cheaper engines keep deciding a tenth of the
   * open cells: until then most of those are 1s. Answers false if the task must stop.
   */
  public static boolean awaitStart(SharedRelation shared, TaskContext context) {
    boolean goOn = PairsEngine.ensure(shared, context);
    long open = shared.openCells();
    long since = context.clock();
    while (goOn && context.clock() - since < QUIET_NANOS) {
      goOn = context.rest();
      if (shared.openCells() < open - open / 10) {
        open = shared.openCells();
        since = context.clock();
      }
    }
    return goOn;
  }

  /** The policy of a prover, for which the work is nearly done when under 2% of it is open. */
  public static GiveUpPolicy policy(SharedRelation shared, TaskContext context) {
    return GiveUpPolicy.ofProver(
        context, shared.net(), () -> shared.openCells() < shared.asked() / 50);
  }

  /** The places, by falling number of open cells. */
  public static int[] widestFirst(SharedRelation shared) {
    long[] open = Bits.empty(shared.net().placeCount());
    long[] keys = new long[shared.net().placeCount()];
    for (int p = 0; p < keys.length; p++) {
      shared.openRow(p, open);
      keys[p] = (long) -Bits.count(open) << 32 | p;
    }
    return Arrays.stream(keys).sorted().mapToInt(key -> (int) key).toArray();
  }
}
