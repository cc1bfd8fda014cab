package kong.oracle.bound;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import kong.model.Arcs;
import kong.model.Marking;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.linear.Invariants;
import kong.model.linear.SparseVector;

/** Limits sums by semiflows whose values may not fit a {@code long}, which other proofs skip. */
final class LargeSemiflows {
  /** With fewer tokens in every place, a semiflow that overflows is too rare to look for. */
  private static final long MANY_TOKENS = 1L << 32;

  /** The entries of work for the semiflows. More finds more of them, and delays the rest. */
  private static final long WORK = 1_000_000;

  private final List<SparseVector> semiflows;
  private final Marking initial;

  LargeSemiflows(Net net, BooleanSupplier proceed) {
    initial = net.initial();
    semiflows =
        Bits.isEmpty(initial.atLeast(MANY_TOKENS))
            ? List.of()
            : List.copyOf(Invariants.semiflows(net, WORK, proceed).vectors());
  }

  /** A semiflow that weighs every term allows no more than its value at the best rate. */
  ValueRange range(Arcs sum) {
    ValueRange range = ValueRange.atLeast(BigInteger.ZERO);
    for (SparseVector semiflow : semiflows) {
      if (Arrays.stream(sum.nodes()).allMatch(p -> semiflow.get(p) > 0)) {
        BigInteger value = BigInteger.ZERO;
        for (int i = 0; i < semiflow.size(); i++) {
          BigInteger tokens = BigInteger.valueOf(initial.tokens(semiflow.index(i)));
          value = value.add(tokens.multiply(BigInteger.valueOf(semiflow.value(i))));
        }
        BigInteger most = BigInteger.ZERO;
        for (int i = 0; i < sum.size(); i++) {
          BigInteger weight = BigInteger.valueOf(semiflow.get(sum.node(i)));
          most = most.max(value.multiply(BigInteger.valueOf(sum.weight(i))).divide(weight));
        }
        range = range.and(new ValueRange(BigInteger.ZERO, most, false));
      }
    }
    return range;
  }
}
