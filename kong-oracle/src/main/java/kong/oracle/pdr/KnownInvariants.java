package kong.oracle.pdr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.oracle.core.SharedRelation;
import kong.oracle.pdr.Moves.Move;
import kong.oracle.proofs.Semiflows;
import org.jspecify.annotations.Nullable;

/**
 * What holds of the reachable states without any lemma: the 0s of the shared relation, which
 * include those of the units, the variables that never lose their token, and the semiflows.
 */
final class KnownInvariants {
  private final SharedRelation shared;
  private final Domains domains;
  private final Semiflows semiflows;

  /** By value: the box of the values that may stand beside it. */
  private final long[][] beside;

  /** By place: its row of the shared relation, as far as {@link #beside} has taken it in. */
  private final long[][] possible;

  private long zeroWrites = -1;

  KnownInvariants(SharedRelation shared, Moves moves, BooleanSupplier proceed) {
    this.shared = shared;
    domains = moves.domains();
    semiflows = new Semiflows(shared.net(), proceed);
    long[] live = domains.all().clone();
    long[] initial = domains.initial();
    for (int v = 0; v < domains.variables(); v++) {
      int none = domains.first(v);
      if (!Bits.get(initial, none) && moves.arriving(none).length == 0) {
        Bits.clear(live, none);
      }
    }
    beside = new long[domains.size()][];
    for (int value : Bits.toArray(domains.all())) {
      beside[value] = Bits.get(live, value) ? domains.with(live, value) : new long[live.length];
    }
    possible = new long[shared.net().placeCount()][];
    Arrays.setAll(possible, p -> Bits.full(possible.length));
  }

  /** The memory of an instance, roughly. */
  static long bytes(SharedRelation shared, Domains domains) {
    return BitMatrix.bytes(domains.size()) + BitMatrix.bytes(shared.net().placeCount());
  }

  /** Takes in the 0s that were proved since the last call. */
  void refresh(BooleanSupplier proceed) {
    if (zeroWrites == shared.zeroWrites()) {
      return;
    }
    zeroWrites = shared.zeroWrites();
    for (int p = 0; p < possible.length && proceed.getAsBoolean(); p++) {
      int value = domains.valueOf(p);
      long[] excluded = possible[p].clone();
      Bits.andNot(excluded, shared.possible(p));
      Bits.andNot(possible[p], excluded);
      for (int q = Bits.next(excluded, 0); q >= 0 && value >= 0; q = Bits.next(excluded, q + 1)) {
        if (domains.valueOf(q) >= 0) {
          Bits.clear(beside[value], domains.valueOf(q));
        }
      }
    }
  }

  /** The values that may stand beside one. Never write to the array. */
  long[] beside(int value) {
    return beside[value];
  }

  /** A part of a box that has all its reachable states. */
  long[] narrow(long[] box) {
    long[] part = box.clone();
    for (int v : domains.constrained(box)) {
      long[] besideSome = new long[box.length];
      for (int value = domains.first(v); value < domains.end(v); value++) {
        if (Bits.get(part, value)) {
          Bits.or(besideSome, beside[value]);
        }
      }
      Bits.and(part, besideSome);
    }
    return part;
  }

  /**
   * A box with all reachable states from which a move leads into a given box, or null if it is
   * clear that there is none. The states before and after the move must both respect the 0s.
   */
  long @Nullable [] before(long[] box, Move move) {
    long[] part = box.clone();
    for (int value : move.after) {
      Bits.and(part, beside[value]);
    }
    if (!Domains.hasAll(part, move.after)) {
      return null;
    }
    for (int value : move.before) {
      domains.fix(part, value);
    }
    for (int value : move.before) {
      Bits.and(part, beside[value]);
    }
    return domains.isEmpty(part) ? null : part;
  }

  /** Whether each state of a box, which is not empty, weighs too much under one semiflow. */
  boolean isTooHeavy(long[] box) {
    List<int[]> choices = new ArrayList<>();
    for (int v : domains.constrained(box)) {
      if (!Bits.get(box, domains.first(v))) {
        choices.add(domains.places(box, v));
      }
    }
    return semiflows.excludeOneOfEach(choices);
  }
}
