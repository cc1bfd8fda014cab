package kong.oracle.linear;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import kong.model.Net;
import kong.model.linear.Invariants;
import kong.model.linear.SparseVector;

/**
 * Bounds places and sums of places by the flows of a net, with no linear program. A semiflow of
 * value K bounds a place of weight w by K / w, and a flow with negative terms passes the bounds of
 * those places on to the others.
 */
public final class FlowBounds {
  /** The entries of work for each arc, and at least. More finds more flows, and delays the rest. */
  private static final long WORK_PER_ARC = 40;

  private static final long LEAST_WORK = 400_000;

  /** Bounds may fall by one token a pass for ever. More passes carry them along longer chains. */
  private static final int PASSES = 16;

  private final List<Inequality> flows = new ArrayList<>();
  private final TokenLimits limits;

  /** Finds flows, and lowers the limits by them. */
  public FlowBounds(Net net, TokenLimits limits, BooleanSupplier proceed) {
    this.limits = limits;
    long work = LEAST_WORK + WORK_PER_ARC * net.arcCount();
    for (SparseVector semiflow : Invariants.semiflows(net, work, proceed).vectors()) {
      add(net, semiflow, 1);
    }
    for (SparseVector flow : Invariants.flows(net, work, proceed).vectors()) {
      add(net, flow, 1);
      add(net, flow, -1);
    }
    boolean fell = true;
    for (int pass = 0; fell && pass < PASSES && proceed.getAsBoolean(); pass++) {
      fell = false;
      for (Inequality flow : flows) {
        fell |= flow.tighten(limits);
      }
    }
  }

  private void add(Net net, SparseVector flow, int sign) {
    try {
      SparseVector signed = SparseVector.combine(sign, flow, 0, flow);
      flows.add(new Inequality(signed, signed.dot(net.initial())));
    } catch (ArithmeticException tooLarge) {
      // The other flows still hold.
    }
  }

  /** What the flows prove, the semiflows first. */
  public List<Inequality> inequalities() {
    return flows;
  }

  /** An upper bound on a weighted sum of tokens, or {@link TokenLimits#NONE}. */
  public long most(SparseVector sum) {
    long best = most(sum, new Inequality(SparseVector.of(), 0));
    for (Inequality flow : flows) {
      best = Math.min(best, most(sum, flow));
    }
    return best;
  }

  /** Bounds the terms that a flow weighs by its best rate, and each other term by its limit. */
  private long most(SparseVector sum, Inequality flow) {
    long room = flow.room(limits);
    try {
      long inside = 0;
      long outside = 0;
      for (int i = 0; i < sum.size(); i++) {
        long factor = Math.max(0, sum.value(i));
        long weight = room == TokenLimits.NONE ? 0 : flow.weights().get(sum.index(i));
        if (weight > 0) {
          inside = Math.max(inside, Math.multiplyExact(room, factor) / weight);
        } else if (factor > 0 && limits.most(sum.index(i)) == TokenLimits.NONE) {
          return TokenLimits.NONE;
        } else {
          outside = Math.addExact(outside, Math.multiplyExact(factor, limits.most(sum.index(i))));
        }
      }
      return Math.addExact(inside, outside);
    } catch (ArithmeticException tooLarge) {
      return TokenLimits.NONE;
    }
  }
}
