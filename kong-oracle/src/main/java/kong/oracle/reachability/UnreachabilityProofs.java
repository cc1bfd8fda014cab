package kong.oracle.reachability;

import java.time.Duration;
import java.util.Optional;
import kong.model.Budget;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.linear.SparseVector;
import kong.model.relation.ConcurrencyRelation;
import kong.oracle.Oracle;
import kong.oracle.core.OracleOptions;
import kong.oracle.pairs.PairsEngine;
import kong.oracle.search.Target;
import org.apache.commons.math3.util.ArithmeticUtils;

/** Proofs that an exact marking is unreachable, which explore nothing. */
public final class UnreachabilityProofs {
  /** What a proof rests on. */
  public enum Argument {
    STATE_EQUATION,
    PAIR_INVARIANT
  }

  private UnreachabilityProofs() {}

  /** Looks for a place flow, or a place whose tokens change only in steps that miss the target. */
  public static Optional<Argument> find(Net net, Target target, Budget budget) {
    long[] step = new long[net.placeCount()];
    for (int t = 0; t < net.transitionCount(); t++) {
      SparseVector effect = SparseVector.effect(net, t);
      for (int i = 0; i < effect.size(); i++) {
        step[effect.index(i)] = ArithmeticUtils.gcd(step[effect.index(i)], effect.value(i));
      }
    }
    for (int p = 0; p < step.length; p++) {
      if (step[p] != 0 && (target.tokens().tokens(p) - net.initial().tokens(p)) % step[p] != 0) {
        return Optional.of(Argument.STATE_EQUATION);
      }
    }
    return FarkasCertificate.amongFlows(net, target, budget).map(flow -> Argument.STATE_EQUATION);
  }

  /** Tries the pair invariant, then the state equation; each gets a tenth of the time at most. */
  public static Optional<Argument> findSlowly(
      Net net, Target target, OracleOptions options, Budget budget) {
    Duration time =
        Duration.ofNanos(
            Math.min(FarkasCertificate.SOLVER_TIME.toNanos(), budget.remainingNanos() / 10));
    if (options.selects(PairsEngine.ENGINE.name()) && Oracle.hasRoomForMatrices(net)) {
      ConcurrencyRelation known = ConcurrencyRelation.unknown(net.placeCount());
      long[] twice = Bits.empty(net.placeCount());
      Oracle.concurrent(
          net, known, twice, options.withEngines(PairsEngine.ENGINE.name()), budget.atMost(time));
      long[] marked = target.tokens().support();
      for (int p : Bits.toArray(marked)) {
        long[] excluded = marked.clone();
        Bits.andNot(excluded, known.possible().row(p));
        if (!Bits.isEmpty(excluded)
            || (target.tokens().tokens(p) > 1 && !Bits.get(known.twice().possible(), p))) {
          return Optional.of(Argument.PAIR_INVARIANT);
        }
      }
    }
    return FarkasCertificate.bySolver(net, target, budget.atMost(time))
        .map(weights -> Argument.STATE_EQUATION);
  }
}
