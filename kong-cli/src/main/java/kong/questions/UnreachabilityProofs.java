package kong.questions;

import java.math.BigInteger;
import java.time.Duration;
import java.util.Optional;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.Net;
import kong.model.Units;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.model.linear.SparseVector;
import kong.model.relation.ConcurrencyRelation;
import kong.oracle.Oracle;
import kong.oracle.core.OracleOptions;
import kong.oracle.schedule.MemoryQuota;
import kong.oracle.search.Target;

/** Proofs that an exact marking is unreachable, which explore nothing. */
final class UnreachabilityProofs {
  private static final Reason LINEAR =
      new Reason(Reason.Kind.INVARIANT, "it does not satisfy the state equation");

  private static final Duration MOST_TIME = Duration.ofSeconds(2);

  private UnreachabilityProofs() {}

  /** Whether a net declares itself unit safe and the marking is not. */
  static boolean breaksUnits(Net net, Marking marking) {
    if (!net.declaredSafe()) {
      return false;
    }
    Units units = net.units().orElseThrow();
    boolean[] taken = new boolean[units.count()];
    for (int u : units.preorder()) {
      taken[u] = units.parent(u) >= 0 && taken[units.parent(u)];
      for (int p : units.places(u)) {
        if (marking.tokens(p) > (taken[u] ? 0 : 1)) {
          return true;
        }
        taken[u] |= marking.tokens(p) > 0;
      }
    }
    return false;
  }

  /** A place flow, or a place whose tokens change only in steps that miss the target. */
  static Optional<Reason> find(Net net, Target target, Budget budget) {
    BigInteger[] step = new BigInteger[net.placeCount()];
    for (int t = 0; t < net.transitionCount(); t++) {
      SparseVector effect = SparseVector.effect(net, t);
      for (int i = 0; i < effect.size(); i++) {
        BigInteger change = BigInteger.valueOf(effect.value(i)).abs();
        BigInteger before = step[effect.index(i)];
        step[effect.index(i)] = before == null ? change : before.gcd(change);
      }
    }
    for (int p = 0; p < step.length; p++) {
      long gap = target.tokens().tokens(p) - net.initial().tokens(p);
      if (step[p] != null && gap % step[p].longValueExact() != 0) {
        return Optional.of(LINEAR);
      }
    }
    return FarkasCertificate.amongFlows(net, target, budget).map(flow -> LINEAR);
  }

  /** The pair invariant, then the state equation; each gets a tenth of the time at most. */
  static Optional<Reason> findSlowly(Net net, Target target, OracleOptions options, Budget budget) {
    Duration time = Duration.ofNanos(Math.min(MOST_TIME.toNanos(), budget.remainingNanos() / 10));
    if (StateSpace.selects(options, "pairs")
        && MemoryQuota.available().reserve(3 * BitMatrix.bytes(net.placeCount()))) {
      ConcurrencyRelation known = ConcurrencyRelation.unknown(net.placeCount());
      long[] twice = Bits.empty(net.placeCount());
      Oracle.concurrent(net, known, twice, options.withEngines("pairs"), budget.atMost(time));
      long[] marked = target.tokens().support();
      for (int p : Bits.toArray(marked)) {
        long[] excluded = marked.clone();
        Bits.andNot(excluded, known.possible().row(p));
        if (!Bits.isEmpty(excluded)
            || (target.tokens().tokens(p) > 1 && !Bits.get(known.twice().possible(), p))) {
          return Optional.of(Reasons.PAIR_INVARIANT);
        }
      }
    }
    return FarkasCertificate.bySolver(net, target, budget.atMost(time)).map(weights -> LINEAR);
  }
}
