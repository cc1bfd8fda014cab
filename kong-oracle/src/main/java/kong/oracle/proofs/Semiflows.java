package kong.oracle.proofs;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import kong.model.Net;
import kong.model.linear.Invariants;
import kong.model.linear.SparseVector;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;

/** Rules out the tokens that weigh more, under some semiflow, than the initial marking does. */
public final class Semiflows {
  /**
   * The vector entries that the elimination may read. More finds more semiflows, and starts later.
   */
  private static final long WORK = 2_000_000;

  /** Heavier semiflows are left out, which keeps all sums far from overflow. */
  private static final long HEAVIEST = Integer.MAX_VALUE;

  /** By place, pairs of a semiflow and the weight that it gives the place, by rising semiflow. */
  private final List<LongArrayList> weights = new ArrayList<>();

  /** By semiflow, the weight of the initial marking. */
  private final long[] room;

  public Semiflows(Net net, BooleanSupplier proceed) {
    for (int p = 0; p < net.placeCount(); p++) {
      weights.add(new LongArrayList(0));
    }
    List<SparseVector> semiflows = Invariants.semiflows(net, WORK, proceed).vectors();
    room = new long[semiflows.size()];
    for (int s = 0; s < room.length && proceed.getAsBoolean(); s++) {
      SparseVector semiflow = semiflows.get(s);
      room[s] = total(semiflow, net);
      for (int i = 0; i < semiflow.size() && room[s] < HEAVIEST; i++) {
        weights.get(semiflow.index(i)).addAll(s, Math.min(HEAVIEST, semiflow.value(i)));
      }
    }
  }

  private static long total(SparseVector semiflow, Net net) {
    try {
      return semiflow.dot(net.initial());
    } catch (ArithmeticException overflow) {
      return HEAVIEST;
    }
  }

  /** Whether no reachable marking has these tokens. A place is listed once for each. */
  public boolean exclude(int[] places) {
    List<LongArrayList> tokens = new ArrayList<>(places.length);
    for (int p : places) {
      tokens.add(weights.get(p));
    }
    return areTooHeavy(tokens);
  }

  /** Whether no reachable marking marks a place of each of some disjoint sets, none empty. */
  public boolean excludeOneOfEach(List<int[]> sets) {
    List<LongArrayList> tokens = new ArrayList<>(sets.size());
    for (int[] places : sets) {
      LongArrayList least = weights.get(places[0]);
      for (int i = 1; i < places.length && least.notEmpty(); i++) {
        least = lesser(least, weights.get(places[i]));
      }
      tokens.add(least);
    }
    return areTooHeavy(tokens);
  }

  /** The lesser of two weights under each semiflow. */
  private static LongArrayList lesser(LongArrayList a, LongArrayList b) {
    LongArrayList lesser = new LongArrayList(a.size());
    for (int i = 0, j = 0; i < a.size() && j < b.size(); ) {
      long order = a.get(i) - b.get(j);
      if (order == 0) {
        lesser.add(a.get(i));
        lesser.add(Math.min(a.get(i + 1), b.get(j + 1)));
      }
      i += order <= 0 ? 2 : 0;
      j += order >= 0 ? 2 : 0;
    }
    return lesser;
  }

  private boolean areTooHeavy(List<LongArrayList> tokens) {
    boolean tooHeavy = load(tokens, 1);
    load(tokens, -1);
    return tooHeavy;
  }

  private boolean load(List<LongArrayList> tokens, int sign) {
    long negative = 0;
    for (LongArrayList pairs : tokens) {
      for (int i = 0; i < pairs.size(); i += 2) {
        int semiflow = (int) pairs.get(i);
        room[semiflow] -= sign * pairs.get(i + 1);
        negative |= room[semiflow];
      }
    }
    return negative < 0;
  }
}
