package kong.sets;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import kong.model.Budget;
import kong.model.Net;
import kong.model.behaviour.PairInvariant;
import kong.model.behaviour.TokenGame;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.oracle.Oracle;

/**
 * Finds some max-concurrent sets without the state space. The places that a random run marks are
 * such a set if the pair invariant keeps every other place apart from one of them.
 */
final class SampledSets {
  /** More sets fill a longer list, and take more memory. */
  private static final int MOST_SETS = 10_000;

  /** The runs end after so many steps without a new set. More steps find rarer sets. */
  private static final int IDLE_STEPS = 100_000;

  /** Longer runs go deeper, and vary less. */
  private static final int RUN_LENGTH = 10_000;

  private SampledSets() {}

  /** The node of the sets that are found in time. */
  static int of(SetCircuit circuit, Net net, long seed, Budget budget) {
    int sets = SetCircuit.NONE;
    if (budget.isSpent() || !Oracle.hasRoomForMatrices(net)) {
      return sets;
    }
    PairInvariant invariant = new PairInvariant(net, false);
    if (!invariant.close(work -> !budget.isSpent())) {
      return sets;
    }
    BitMatrix pairs = invariant.pairs();
    long[] markable = pairs.diagonal();
    int[] leaves = circuit.places();
    TokenGame game = new TokenGame(net, seed);
    Set<BitSet> found = new HashSet<>();
    for (int step = 1, idle = 0;
        idle < IDLE_STEPS && found.size() < MOST_SETS && !budget.isSpent();
        step++, idle++) {
      long[] marked = game.marked();
      long[] beside = markable.clone();
      for (int p = Bits.next(marked, 0); p >= 0; p = Bits.next(marked, p + 1)) {
        Bits.and(beside, pairs.row(p));
      }
      if (Arrays.equals(beside, marked) && found.add(BitSet.valueOf(marked))) {
        sets = circuit.either(sets, circuit.all(leaves, marked));
        idle = 0;
      }
      if (step % RUN_LENGTH == 0 || game.step() < 0) {
        game.restart();
      }
    }
    return sets;
  }
}
