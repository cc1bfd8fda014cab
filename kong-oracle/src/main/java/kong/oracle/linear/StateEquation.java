package kong.oracle.linear;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.linear.Simplex;
import kong.model.linear.SparseVector;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fraction.Fraction;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Bounds weighted sums of tokens over all {@code m0 + Dx} with x at least 0 that meet some known
 * constraints: no place is negative, traps hold a token, groups of exclusive places at most one.
 * Where a solution is in the way, {@link EmptyTraps} looks for one more constraint.
 *
 * <p>{@link Simplex} only proposes multipliers for the constraints. A bound counts once integer
 * arithmetic confirms that the sum, plus those multiples, is one that no transition increases.
 * Semiflows are the case where none changes it.
 */
public final class StateEquation {
  static final double ROUNDING = 1e-6;
  private static final int TRAPS_PER_BOUND = 8;
  private static final int MOST_NEW_TRAPS = 200;

  /** The claim that {@code sign * (tokens in places) + constant} is never negative. */
  private record Constraint(int[] places, int sign, int constant) {}

  private final Net net;
  private final long[] firable;
  private final int mostConstraints;
  private final List<SparseVector> effects;
  private final List<IntArrayList> transitionsOfEffect;
  private final List<Constraint> constraints = new ArrayList<>();
  private @Nullable Simplex simplex;

  /** Takes the transitions that may fire. The initial marking meets all constraints. */
  public StateEquation(Net net, long[] firable, List<int[]> traps, List<int[]> groups) {
    this.net = net;
    this.firable = firable;
    Map<SparseVector, IntArrayList> distinct = new LinkedHashMap<>();
    for (int t : Bits.toArray(firable)) {
      distinct.computeIfAbsent(SparseVector.effect(net, t), effect -> new IntArrayList(1)).add(t);
    }
    effects = new ArrayList<>(distinct.keySet());
    transitionsOfEffect = new ArrayList<>(distinct.values());
    for (int p = 0; p < net.placeCount(); p++) {
      constraints.add(new Constraint(new int[] {p}, 1, 0));
    }
    traps.forEach(trap -> constrain(new Constraint(trap, 1, -1)));
    groups.forEach(group -> constrain(new Constraint(group, -1, 1)));
    mostConstraints = constraints.size() + MOST_NEW_TRAPS;
  }

  /** Leaves out a set whose count no transition moves toward its limit. */
  private void constrain(Constraint constraint) {
    long[] members = Bits.empty(net.placeCount());
    for (int p : constraint.places) {
      Bits.set(members, p);
    }
    for (int p : constraint.places) {
      for (int t : (constraint.sign > 0 ? net.consumers(p) : net.producers(p)).nodes()) {
        if (constraint.sign * (count(net.post(t), members) - count(net.pre(t), members)) < 0) {
          constraints.add(constraint);
          return;
        }
      }
    }
  }

  private static double count(Arcs arcs, long[] members) {
    double sum = 0;
    for (int i = 0; i < arcs.size(); i++) {
      sum += Bits.get(members, arcs.node(i)) ? (double) arcs.weight(i) : 0;
    }
    return sum;
  }

  /** The most heap that it takes. */
  long bytes() {
    return 8L * mostConstraints * (effects.size() + 4);
  }

  /**
   * A proof that the sum of the tokens, each times the weight of its place, stays below a bound.
   * The ceiling has at least these weights, all scaled alike.
   */
  public Optional<LinearInvariant> below(long[] weights, long bound, BooleanSupplier proceed) {
    for (int traps = 0; !solver().staysBelow(weights, (double) bound, proceed); traps++) {
      if (traps == TRAPS_PER_BOUND || !proceed.getAsBoolean() || !addTrap(solver().values())) {
        return Optional.empty();
      }
    }
    Optional<LinearInvariant> ceiling = confirm(weights, bound, solver().multipliers());
    if (ceiling.isEmpty()) {
      // Rounding errors may have piled up.
      simplex = null;
    }
    return ceiling;
  }

  /** How often each transition fires in the solution that stood in the way of the last bound. */
  double[] firings() {
    double[] byEffect = solver().variables();
    double[] firings = new double[net.transitionCount()];
    for (int j = 0; j < byEffect.length; j++) {
      for (int i = 0; i < transitionsOfEffect.get(j).size(); i++) {
        firings[transitionsOfEffect.get(j).get(i)] = byEffect[j];
      }
    }
    return firings;
  }

  private boolean addTrap(double[] solution) {
    long[] empty = Bits.empty(net.placeCount());
    for (int p = 0; p < net.placeCount(); p++) {
      if (solution[p] < ROUNDING) {
        Bits.set(empty, p);
      }
    }
    int[] trap = EmptyTraps.find(net, firable, empty);
    if (trap.length == 0) {
      return false;
    }
    if (constraints.size() == mostConstraints) {
      constraints.remove(mostConstraints - MOST_NEW_TRAPS);
    }
    constraints.add(new Constraint(trap, 1, -1));
    simplex = null;
    return true;
  }

  private Simplex solver() {
    if (simplex == null) {
      double[][] rows = new double[constraints.size()][effects.size() + 2];
      for (int j = 0; j < effects.size(); j++) {
        SparseVector effect = effects.get(j);
        for (int i = 0; i < effect.size(); i++) {
          rows[effect.index(i)][j] = (double) effect.value(i);
        }
      }
      for (int i = 0; i < rows.length; i++) {
        if (i < net.placeCount()) {
          rows[i][effects.size()] = (double) net.initial().tokens(i);
        } else {
          sumRows(rows, constraints.get(i), rows[i]);
        }
      }
      simplex = new Simplex(rows, effects.size());
    }
    return simplex;
  }

  private void sumRows(double[][] rows, Constraint constraint, double[] into) {
    into[effects.size()] = constraint.constant;
    for (int p : constraint.places) {
      for (int j = 0; j < into.length; j++) {
        into[j] += constraint.sign * rows[p][j];
      }
    }
  }

  /** The exact check. It is sound whatever the multipliers are, one per constraint. */
  public Optional<LinearInvariant> confirm(long[] weights, long bound, double[] multipliers) {
    try {
      long scale = commonDenominator(multipliers);
      long[] kept = new long[net.placeCount()];
      long[] sum = new long[net.placeCount()];
      long limit = 0;
      for (int i = 0; i < multipliers.length; i++) {
        long times = Math.max(0, Math.round(multipliers[i] * (double) scale));
        Constraint constraint = constraints.get(i);
        if (i < kept.length) {
          kept[i] = small(Math.addExact(times, Math.multiplyExact(scale, weights[i])));
          sum[i] = kept[i];
        } else {
          limit = Math.addExact(limit, times * constraint.constant);
          for (int p : constraint.places) {
            sum[p] = Math.addExact(sum[p], times * constraint.sign);
          }
        }
      }
      for (int p = 0; p < sum.length; p++) {
        limit = Math.addExact(limit, Math.multiplyExact(sum[p], net.initial().tokens(p)));
      }
      return limit < Math.multiplyExact(scale, bound) && neverGrows(sum)
          ? Optional.of(new LinearInvariant(kept, small(limit)))
          : Optional.empty();
    } catch (ArithmeticException | MathIllegalStateException tooLarge) {
      return Optional.empty();
    }
  }

  private static long small(long value) {
    return Math.multiplyExact(value, 4) / 4;
  }

  private static long commonDenominator(double[] values) {
    long common = 1;
    for (double value : values) {
      if (Math.abs(value - Math.rint(value)) > ROUNDING) {
        Fraction part = new Fraction(value - Math.floor(value), ROUNDING, 30);
        common = ArithmeticUtils.lcm(common, part.getDenominator());
      }
    }
    return common;
  }

  private boolean neverGrows(long[] weights) {
    for (SparseVector effect : effects) {
      long change = 0;
      for (int i = 0; i < effect.size(); i++) {
        change =
            Math.addExact(change, Math.multiplyExact(weights[effect.index(i)], effect.value(i)));
      }
      if (change > 0) {
        return false;
      }
    }
    return true;
  }
}
