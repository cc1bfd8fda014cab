package kong.oracle.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.linear.DualSimplex;
import kong.model.linear.RationalVector;
import kong.model.linear.SparseVector;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;

/**
 * Refutes a demand of tokens, or a value of a weighted sum, by the state equation: no {@code m0 +
 * Dx} meets it within the {@link TokenLimits}. A solution that empties a marked trap gets that trap
 * as a new constraint, and a fractional one is split into two cases, since firings are whole.
 *
 * <p>{@link StateEquation} puts a cell in the objective, which suits safe places. Here the demand
 * is a constraint, so it may have any counts. {@link DualSimplex} only proposes multipliers, and a
 * case is refuted once integer arithmetic confirms them (Farkas' lemma).
 */
public final class CoverEquation {
  private static final double ROUNDING = 1e-6;

  /** The traps added for one case, and kept in all. More prove more, and slow every solve. */
  private static final int TRAPS_PER_CASE = 6;

  private static final int MOST_TRAPS = 300;

  /** Cases are split during this fraction of the work allowed, since that seldom succeeds. */
  private static final int SPLITTING_SHARE = 8;

  private final Net net;
  private final TokenLimits limits;
  private final Consumer<Inequality> learn;
  private final BooleanSupplier proceed;
  private final long[] firable;

  /** By transition that may fire: its column. Transitions with the same effect share one. */
  private final int[] columnOf;

  private final int columns;

  /** Its rows are the changes of each place, of each trap, and then those of the question. */
  private final DualSimplex simplex;

  /** By row: the least and the greatest change that it may have. */
  private final LongArrayList lows = new LongArrayList();

  private final LongArrayList highs = new LongArrayList();
  private final List<int[]> newTraps = new ArrayList<>();
  private int lastingRows;
  private double[] solution = {};
  private long work;
  private long deadline;
  private long lastSplit;

  /** The sum in question, and its row or -1. */
  private SparseVector sum = SparseVector.of();

  private int sumRow;

  /** Tells {@code learn} of each proof that holds for other demands too. */
  public CoverEquation(
      Net net, TokenLimits limits, Consumer<Inequality> learn, BooleanSupplier proceed) {
    this.net = net;
    this.limits = limits;
    this.learn = learn;
    this.proceed = proceed;
    firable = Bits.empty(net.transitionCount());
    columnOf = new int[net.transitionCount()];
    Map<SparseVector, Integer> effects = new LinkedHashMap<>();
    for (int t = 0; t < columnOf.length; t++) {
      if (!limits.refutes(net.pre(t))) {
        Bits.set(firable, t);
        columnOf[t] = effects.computeIfAbsent(SparseVector.effect(net, t), e -> effects.size());
      }
    }
    columns = effects.size();
    simplex = new DualSimplex(columns);
    for (SparseVector row :
        SparseVector.transpose(List.copyOf(effects.keySet()), net.placeCount())) {
      addRow(row, 0, TokenLimits.NONE);
    }
    lastingRows = net.placeCount();
  }

  /** The entries that it has looked at so far. */
  public long work() {
    return work + simplex.work();
  }

  /** Whether no reachable marking covers the demand, as far as this much work shows. */
  public boolean refutes(Arcs demand, long allowance) {
    return refutes(demand, SparseVector.of(), 0, allowance, true);
  }

  /** Whether a sum of tokens, with weights of either sign, is never {@code least} or more. */
  public boolean refutes(SparseVector sum, long least, long allowance) {
    return refutes(Arcs.NONE, sum, least, allowance, true);
  }

  /**
   * Takes from a set of places those that some solution marks beside a demand, until the rest can
   * be refuted at once. Answers whether that succeeded: no place left is then marked with the
   * demand.
   */
  public boolean refutesBeside(Arcs demand, long[] places, long allowance) {
    long end = work() + allowance;
    while (!Bits.isEmpty(places) && work() < end) {
      SparseVector sum = SparseVector.of(Arcs.of(Bits.toArray(places)));
      if (refutes(demand, sum, 1, end - work(), false)) {
        return true;
      }
      int before = Bits.count(places);
      for (int i = 0; solution.length > 0 && i < sum.size(); i++) {
        if (tokens(sum.index(i)) >= ROUNDING) {
          Bits.clear(places, sum.index(i));
        }
      }
      if (Bits.count(places) == before) {
        return false;
      }
    }
    return false;
  }

  private boolean refutes(
      Arcs demand, SparseVector sum, long least, long allowance, boolean whole) {
    solution = new double[0];
    if (limits.refutes(demand)) {
      return true;
    }
    deadline = work() + Math.min(allowance, Long.MAX_VALUE / 2);
    lastSplit = whole ? work() + allowance / SPLITTING_SHARE : 0;
    this.sum = sum;
    sumRow = -1;
    for (int p = 0; p < net.placeCount(); p++) {
      long most = limits.mostBeside(p, demand);
      lows.set(p, -net.initial().tokens(p));
      highs.set(p, most == TokenLimits.NONE ? most : most - net.initial().tokens(p));
    }
    for (int i = 0; i < demand.size(); i++) {
      lows.set(demand.node(i), demand.weight(i) - net.initial().tokens(demand.node(i)));
    }
    work += (long) net.placeCount() * (1 + demand.size());
    try {
      if (sum.size() > 0 || least > 0) {
        sumRow = simplex.rowCount();
        addRow(change(sum), Math.subtractExact(least, sum.dot(net.initial())), TokenLimits.NONE);
      }
      return refuteCase(0);
    } catch (ArithmeticException tooLarge) {
      return false;
    } finally {
      truncate(lastingRows);
      keepTraps();
    }
  }

  /** How often each transition fires in the last solution that was found; empty if none was. */
  public double[] firings() {
    double[] firings = new double[solution.length == 0 ? 0 : columnOf.length];
    Arrays.setAll(firings, t -> Bits.get(firable, t) ? solution[columnOf[t]] : 0);
    return firings;
  }

  private boolean refuteCase(int depth) {
    for (int traps = 0; ; traps++) {
      DualSimplex.Outcome outcome = solve();
      if (outcome != DualSimplex.Outcome.FEASIBLE) {
        return outcome == DualSimplex.Outcome.INFEASIBLE && confirm(simplex.multipliers());
      }
      solution = simplex.solution();
      int[] trap = traps < TRAPS_PER_CASE && work() < deadline ? emptyTrap() : new int[0];
      if (trap.length == 0) {
        return split(depth);
      }
      addTrap(trap);
      if (simplex.rowCount() == lastingRows + 1 && lastingRows < net.placeCount() + MOST_TRAPS) {
        lastingRows++;
      } else {
        newTraps.add(trap);
      }
    }
  }

  /** Refutes both roundings of the count, of tokens or else of firings, that is least whole. */
  private boolean split(int depth) {
    int place = leastWhole(columns, columns + net.placeCount());
    int variable = place >= 0 ? place : leastWhole(0, columns);
    if (variable < 0 || depth == Long.SIZE || work() >= lastSplit) {
      return false;
    }
    SparseVector row = place >= 0 ? simplex.row(place - columns) : SparseVector.unit(variable);
    long floor = (long) Math.floor(solution[variable]);
    int rows = simplex.rowCount();
    addRow(row, floor + 1, TokenLimits.NONE);
    boolean refuted = refuteCase(depth + 1);
    truncate(rows);
    addRow(SparseVector.combine(-1, row, 0, row), -floor, TokenLimits.NONE);
    return refuted && refuteCase(depth + 1);
  }

  private int leastWhole(int from, int to) {
    int best = -1;
    double furthest = 100 * ROUNDING;
    for (int v = from; v < to; v++) {
      double distance = Math.abs(solution[v] - Math.rint(solution[v]));
      if (distance > furthest) {
        furthest = distance;
        best = v;
      }
    }
    return best;
  }

  private DualSimplex.Outcome solve() {
    double[] low = new double[lows.size()];
    double[] high = new double[low.length];
    for (int i = 0; i < low.length; i++) {
      low[i] = (double) lows.get(i);
      high[i] = highs.get(i) == TokenLimits.NONE ? Double.POSITIVE_INFINITY : (double) highs.get(i);
    }
    return simplex.solve(low, high, deadline - work(), proceed);
  }

  /** The tokens of a place in the last solution. */
  private double tokens(int place) {
    return solution[columns + place] + (double) net.initial().tokens(place);
  }

  private int[] emptyTrap() {
    long[] empty = Bits.empty(net.placeCount());
    for (int p = 0; p < net.placeCount(); p++) {
      if (tokens(p) < ROUNDING) {
        Bits.set(empty, p);
      }
    }
    work += 4 * net.arcCount();
    return EmptyTraps.find(net, firable, empty);
  }

  private void addTrap(int[] trap) {
    SparseVector members = SparseVector.of(Arcs.of(trap));
    addRow(change(members), 1 - members.dot(net.initial()), TokenLimits.NONE);
  }

  /** Keeps the traps that were found within a case, and starts afresh when there are too many. */
  private void keepTraps() {
    if (lastingRows + newTraps.size() > net.placeCount() + MOST_TRAPS) {
      truncate(net.placeCount());
    } else {
      newTraps.stream().distinct().forEach(this::addTrap);
    }
    newTraps.clear();
    lastingRows = simplex.rowCount();
  }

  /** What each column does to a weighted sum of places, or of other rows. */
  private SparseVector change(SparseVector sum) {
    long[] change = new long[columns];
    for (int i = 0; i < sum.size(); i++) {
      SparseVector row = simplex.row(sum.index(i));
      for (int e = 0; e < row.size(); e++) {
        long term = Math.multiplyExact(sum.value(i), row.value(e));
        change[row.index(e)] = Math.addExact(change[row.index(e)], term);
      }
      work += row.size();
    }
    return SparseVector.of(change);
  }

  private void addRow(SparseVector row, long low, long high) {
    simplex.addRow(row);
    lows.add(low);
    highs.add(high);
  }

  private void truncate(int rows) {
    simplex.truncate(rows);
    while (lows.size() > rows) {
      lows.removeAtIndex(lows.size() - 1);
      highs.removeAtIndex(highs.size() - 1);
    }
  }

  /**
   * The exact check, which is sound whatever the multipliers are, one per row. Each row is within
   * its range, so the sum of their multiples is at least {@code least}. If no firing raises that
   * sum and {@code least} is positive, there is no solution.
   */
  private boolean confirm(double[] multipliers) {
    long[] times = wholeMultiples(multipliers);
    SparseVector used = SparseVector.of(times);
    long least = 0;
    long leastOfTraps = 0;
    for (int i = 0; i < used.size(); i++) {
      int row = used.index(i);
      long end = used.value(i) > 0 ? lows.get(row) : highs.get(row);
      if (used.value(i) < 0 && end == TokenLimits.NONE) {
        return false;
      }
      long term = Math.multiplyExact(used.value(i), end);
      least = Math.addExact(least, term);
      leastOfTraps =
          Math.addExact(leastOfTraps, row < net.placeCount() || row == sumRow ? 0 : term);
    }
    SparseVector change = change(used);
    for (int i = 0; i < change.size(); i++) {
      if (change.value(i) > 0) {
        return false;
      }
    }
    // A proof that uses no row of a split case gives an inequality for all reachable markings.
    if (least > 0 && used.index(used.size() - 1) <= Math.max(lastingRows - 1, sumRow)) {
      SparseVector ofPlaces = SparseVector.of(Arrays.copyOf(times, net.placeCount()));
      SparseVector weights = SparseVector.combine(1, ofPlaces, sumRow < 0 ? 0 : times[sumRow], sum);
      learn.accept(
          new Inequality(weights, Math.subtractExact(weights.dot(net.initial()), leastOfTraps)));
    }
    return least > 0;
  }

  /** Rounds the multipliers to fractions, and scales them to whole numbers. */
  private static long[] wholeMultiples(double[] multipliers) {
    double[] sizes = new double[multipliers.length];
    Arrays.setAll(sizes, i -> Math.abs(multipliers[i]) < 1e-9 ? 0 : Math.abs(multipliers[i]));
    double smallest = Arrays.stream(sizes).filter(size -> size > 0).min().orElse(1);
    Arrays.setAll(sizes, i -> sizes[i] / smallest);
    long[] times = RationalVector.round(sizes, ROUNDING).numerators();
    Arrays.setAll(times, i -> multipliers[i] < 0 ? -times[i] : times[i]);
    return times;
  }
}
