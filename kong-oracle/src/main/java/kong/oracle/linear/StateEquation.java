package kong.oracle.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.linear.RationalVector;
import kong.model.linear.Simplex;
import kong.model.linear.SparseVector;
import org.jspecify.annotations.Nullable;

/**
 * Bounds weighted sums of tokens over all {@code m0 + Dx}, with D the incidence matrix and x at
 * least 0, that meet some known constraints: no place is negative, traps hold a token, groups of
 * exclusive places at most one. Where a solution exceeds the bound, {@link EmptyTraps} looks for
 * one more constraint.
 *
 * <p>{@link Simplex} only proposes multipliers for the constraints. A bound counts once integer
 * arithmetic confirms that the sum, plus those multiples, is one that no transition increases.
 * Semiflows are the case where none changes it.
 */
final class StateEquation {
  /** The solver's error. More forgives a long series of pivots, and loses small fractions. */
  static final double ROUNDING = 1e-6;

  /** The traps added for one bound, and kept in all. More prove more, and slow every solve. */
  private static final int TRAPS_PER_BOUND = 8;

  private static final int MOST_NEW_TRAPS = 200;

  /** The claim that {@code sign * (tokens in places) + constant} is never negative. */
  private record TokenConstraint(int[] places, int sign, int constant) {}

  private final Net net;
  private final long[] firable;
  private final int mostConstraints;
  private final List<SparseVector> effects;

  /** By transition that may fire: its column, which is the position of its effect. */
  private final int[] columnOf;

  private final List<TokenConstraint> constraints = new ArrayList<>();
  private @Nullable Simplex simplex;

  /** Takes the transitions that may fire. The initial marking meets all constraints. */
  StateEquation(Net net, long[] firable, List<int[]> traps, List<int[]> groups) {
    this.net = net;
    this.firable = firable;
    Map<SparseVector, Integer> columns = new LinkedHashMap<>();
    columnOf = new int[net.transitionCount()];
    for (int t : Bits.toArray(firable)) {
      columnOf[t] = columns.computeIfAbsent(SparseVector.effect(net, t), effect -> columns.size());
    }
    effects = List.copyOf(columns.keySet());
    for (int p = 0; p < net.placeCount(); p++) {
      constraints.add(new TokenConstraint(new int[] {p}, 1, 0));
    }
    traps.forEach(trap -> constrain(new TokenConstraint(trap, 1, -1)));
    groups.forEach(group -> constrain(new TokenConstraint(group, -1, 1)));
    mostConstraints = constraints.size() + MOST_NEW_TRAPS;
  }

  /** Leaves out a set whose count no transition moves toward its limit. */
  private void constrain(TokenConstraint constraint) {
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
   * The invariant has at least these weights, all scaled alike.
   */
  Optional<LinearInvariant> below(long[] weights, long bound, BooleanSupplier proceed) {
    for (int traps = 0; !solver().staysBelow(weights, (double) bound, proceed); traps++) {
      if (traps == TRAPS_PER_BOUND || !proceed.getAsBoolean() || !addTrap(solver().values())) {
        return Optional.empty();
      }
    }
    Optional<LinearInvariant> invariant = confirm(weights, bound, solver().multipliers());
    if (invariant.isEmpty()) {
      // Rounding errors may have piled up.
      simplex = null;
    }
    return invariant;
  }

  /** How often each transition fires in the solution that exceeded the last bound. */
  double[] firings() {
    double[] byEffect = solver().variables();
    double[] firings = new double[net.transitionCount()];
    Arrays.setAll(firings, t -> Bits.get(firable, t) ? byEffect[columnOf[t]] : 0);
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
    constraints.add(new TokenConstraint(trap, 1, -1));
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

  private void sumRows(double[][] rows, TokenConstraint constraint, double[] into) {
    into[effects.size()] = constraint.constant;
    for (int p : constraint.places) {
      for (int j = 0; j < into.length; j++) {
        into[j] += constraint.sign * rows[p][j];
      }
    }
  }

  /** The exact check. It is sound whatever the multipliers are, one per constraint. */
  Optional<LinearInvariant> confirm(long[] weights, long bound, double[] multipliers) {
    try {
      RationalVector rounded = RationalVector.round(multipliers, ROUNDING);
      long[] times = rounded.numerators();
      long scale = rounded.denominator();
      long[] kept = new long[net.placeCount()];
      Arrays.setAll(
          kept, p -> small(Math.addExact(times[p], Math.multiplyExact(scale, weights[p]))));
      long[] sum = kept.clone();
      long limit = 0;
      for (int i = kept.length; i < times.length; i++) {
        TokenConstraint constraint = constraints.get(i);
        limit = Math.addExact(limit, times[i] * constraint.constant);
        for (int p : constraint.places) {
          sum[p] = Math.addExact(sum[p], times[i] * constraint.sign);
        }
      }
      limit = Math.addExact(limit, SparseVector.of(sum).dot(net.initial()));
      RationalVector certificate = new RationalVector(sum, scale);
      return limit < Math.multiplyExact(scale, bound)
              && effects.stream().allMatch(effect -> certificate.compare(effect, 0) <= 0)
          ? Optional.of(new LinearInvariant(kept, small(limit)))
          : Optional.empty();
    } catch (ArithmeticException tooLarge) {
      return Optional.empty();
    }
  }

  /** Throws unless the value is small enough for a {@link LinearInvariant}. */
  private static long small(long value) {
    return Math.multiplyExact(value, 4) / 4;
  }
}
