package kong.oracle.linear;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.oracle.core.SafeNetView;
import kong.oracle.core.SharedRelation;
import kong.oracle.explorer.ExclusiveGroups;
import kong.oracle.pairs.Consistency;
import kong.oracle.pairs.Traps;

/**
 * Puts open cells to the {@link StateEquation}. A marked place counts for the objective, and each
 * place that it is known to exclude counts against it, so the constraints never change.
 */
final class LinearProofs {
  /**
   * How much more a row's own place counts than each open column. More refutes wider rows, and
   * costs precision.
   */
  private static final long ROW_WEIGHT = 10_000;

  /** The attempts to fire a solution. More find more 1s, and delay the next proof. */
  private static final int REPLAYS = 10;

  private final SharedRelation shared;
  private final SolutionReplay replay;
  private final StateEquation equation;
  private final BooleanSupplier proceed;

  LinearProofs(SharedRelation shared, BooleanSupplier proceed) {
    this.shared = shared;
    replay = new SolutionReplay(shared);
    this.proceed = proceed;
    Net net = shared.net();
    Traps traps = new Traps(SafeNetView.of(shared), shared.relation().possible(), proceed);
    Consistency consistency = new Consistency(traps, shared.relation().possible());
    long[] firable = Bits.full(net.transitionCount());
    for (int t = 0; t < net.transitionCount() && proceed.getAsBoolean(); t++) {
      if (!consistency.assume(net.pre(t).nodes())) {
        Bits.clear(firable, t);
      }
    }
    equation = new StateEquation(net, firable, traps.sets(), ExclusiveGroups.proved(shared));
  }

  long bytes() {
    return equation.bytes();
  }

  boolean refuteTwice(int p) {
    long[] weights = blank();
    favour(weights, p, 1);
    return prove(weights, 2);
  }

  /** Refutes all the given cells of a row, or none. */
  boolean refuteRow(int p, long[] columns) {
    long[] weights = blank();
    for (int q : Bits.toArray(columns)) {
      weights[q] = 1;
    }
    favour(weights, p, ROW_WEIGHT);
    return prove(weights, ROW_WEIGHT + 1);
  }

  /** Refutes the cell, or else tries to {@link SolutionReplay} the solution that has it. */
  boolean decideCell(int p, int q) {
    long[] weights = blank();
    favour(weights, p, 1);
    favour(weights, q, 1);
    long bound = p == q ? 1 : 2;
    if (!prove(weights, bound)) {
      double[] firings = equation.firings();
      for (int i = 0; i < REPLAYS && shared.isOpen(p, q) && proceed.getAsBoolean(); i++) {
        replay.attempt(firings);
      }
      return !shared.isOpen(p, q);
    }
    // A proof that uses no 0 of these two rows often closes many cells like this one.
    long[] plain = blank();
    plain[p] = 1;
    plain[q] = 1;
    prove(plain, bound);
    return true;
  }

  private long[] blank() {
    return new long[shared.net().placeCount()];
  }

  private void favour(long[] weights, int p, long weight) {
    for (int r = 0; r < weights.length; r++) {
      if (!Bits.get(shared.possible(p), r)) {
        weights[r] = -weight;
      }
    }
    weights[p] = weight;
  }

  private boolean prove(long[] weights, long bound) {
    Optional<LinearInvariant> ceiling = equation.below(weights, bound, proceed);
    ceiling.ifPresent(proof -> proof.applyTo(shared));
    return ceiling.isPresent();
  }
}
