package kong.oracle.linear;

import java.util.stream.IntStream;
import kong.model.Arcs;
import kong.model.linear.SparseVector;

/**
 * A proved fact: in every reachable marking, the tokens of each place times its weight sum to at
 * most the limit.
 */
public final class Inequality {
  private final SparseVector weights;
  private final long limit;

  /** The positions of the negative weights. */
  private final int[] negative;

  Inequality(SparseVector weights, long limit) {
    this.weights = weights;
    this.limit = limit;
    negative = IntStream.range(0, weights.size()).filter(i -> weights.value(i) < 0).toArray();
  }

  public SparseVector weights() {
    return weights;
  }

  /** Whether every marking that covers the demand, and keeps to the limits, would break it. */
  public boolean refutes(Arcs demand, TokenLimits limits) {
    try {
      long sum = 0;
      for (int i = 0; i < demand.size(); i++) {
        long weight = Math.max(0, weights.get(demand.node(i)));
        sum = Math.addExact(sum, Math.multiplyExact(weight, demand.weight(i)));
      }
      for (int i = 0; i < negative.length && sum > limit; i++) {
        long most = limits.mostBeside(weights.index(negative[i]), demand);
        if (most == TokenLimits.NONE) {
          return false;
        }
        sum = Math.addExact(sum, Math.multiplyExact(weights.value(negative[i]), most));
      }
      return sum > limit;
    } catch (ArithmeticException tooLarge) {
      return false;
    }
  }

  /** The most that the places of positive weight can sum to, or {@link TokenLimits#NONE}. */
  long room(TokenLimits limits) {
    try {
      long room = limit;
      for (int i : negative) {
        long most = limits.most(weights.index(i));
        if (most == TokenLimits.NONE) {
          return TokenLimits.NONE;
        }
        room = Math.subtractExact(room, Math.multiplyExact(weights.value(i), most));
      }
      return room;
    } catch (ArithmeticException tooLarge) {
      return TokenLimits.NONE;
    }
  }

  /** Lowers the limit of each place of positive weight, and answers whether any fell. */
  public boolean tighten(TokenLimits limits) {
    long room = room(limits);
    boolean fell = false;
    for (int i = 0; room != TokenLimits.NONE && i < weights.size(); i++) {
      if (weights.value(i) > 0) {
        fell |= limits.lower(weights.index(i), room / weights.value(i));
      }
    }
    return fell;
  }

  /** Whether some demand of two tokens, one of them in the place at this position, may break it. */
  public boolean isTightAt(int position) {
    return weights.value(position) > 0 && weights.value(position) > limit / 2;
  }
}
