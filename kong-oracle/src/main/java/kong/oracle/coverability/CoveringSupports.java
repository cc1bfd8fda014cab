package kong.oracle.coverability;

import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import kong.model.Budget;
import kong.model.Net;
import kong.oracle.explorer.InputIndex;
import kong.oracle.schedule.MemoryQuota;

/** Lists which places can be marked together in a net that need not be bounded. */
public final class CoveringSupports {
  private CoveringSupports() {}

  /**
   * Sets of places that can be marked together, such that every other lies within one of them. It
   * is empty if time or memory runs out, or if a count overflows.
   */
  public static Optional<List<BitSet>> of(Net net, Budget budget) {
    Set<BitSet> supports = new LinkedHashSet<>();
    KarpMiller search = new KarpMiller(net, new InputIndex(net), KarpMiller.OMEGA - 1, false);
    boolean ended =
        search.run(
            MemoryQuota.available(),
            () -> !budget.isSpent(),
            marking -> supports.add(BitSet.valueOf(marking.support())));
    return ended && !search.rounded() ? Optional.of(List.copyOf(supports)) : Optional.empty();
  }
}
