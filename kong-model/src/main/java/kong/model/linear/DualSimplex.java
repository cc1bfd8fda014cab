package kong.model.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Looks for small non-negative variables that keep each row of a sparse matrix within a range. The
 * ranges may change freely between solves, where {@link Simplex} changes the objective instead.
 * Floating point: its answers are hints.
 *
 * <p>Each solve starts with all variables at 0 and mends one row per pivot. The inverse of the
 * basis is kept as the product of those pivots. So the cost follows the part of the matrix that the
 * answer needs, and the memory is linear in the matrix.
 */
public final class DualSimplex {
  /** How a solve ended. */
  public enum Outcome {
    FEASIBLE,
    INFEASIBLE,
    UNKNOWN
  }

  /** Smaller entries count as 0. A larger value keeps the pivots sparser, and less accurate. */
  private static final double ZERO = 1e-10;

  /** The least violation and pivot. More is stabler, and misses small fractions. */
  private static final double TOLERANCE = 1e-7;

  /** The most entries of all pivots of a solve. More solves harder ones, and takes more memory. */
  private static final int MOST_ENTRIES = 2_000_000;

  private final int variables;
  private final List<SparseVector> rows = new ArrayList<>();
  private final IntArrayList[] columnRows;
  private final DoubleArrayList[] columnValues;
  private final double[] cost;

  /** A pivot is a position and a column, whose entries start with the one at that position. */
  private final IntArrayList pivotStarts = new IntArrayList();

  private int[] entryIndex = new int[64];
  private double[] entryValue = new double[64];
  private int entries;

  /** Variable {@code variables + i} is the value of row i. Each position has a basic variable. */
  private int[] basic = {};

  private double[] value = {};
  private double[] reducedCost = {};
  private double[] weight = {};

  /** By variable: 1 at its lower end, -1 at its upper end, 0 if basic. */
  private byte[] side = {};

  private double[] low = {};
  private double[] high = {};
  private double[] inverseRow = {};
  private double[] column = {};
  private double[] rate = {};
  private final IntArrayList rated = new IntArrayList();
  private long work;

  public DualSimplex(int variables) {
    this.variables = variables;
    columnRows = new IntArrayList[variables];
    columnValues = new DoubleArrayList[variables];
    Arrays.setAll(columnRows, v -> new IntArrayList(2));
    Arrays.setAll(columnValues, v -> new DoubleArrayList(2));
    // Unequal costs break the ties that would let the pivots cycle.
    cost = new SplittableRandom(0).doubles(variables, 1, 1.1).toArray();
  }

  /** Adds a row, and answers its number. */
  public int addRow(SparseVector row) {
    for (int i = 0; i < row.size(); i++) {
      columnRows[row.index(i)].add(rows.size());
      columnValues[row.index(i)].add((double) row.value(i));
    }
    rows.add(row);
    return rows.size() - 1;
  }

  /** Removes the rows from this number on. */
  public void truncate(int count) {
    while (rows.size() > count) {
      SparseVector row = rows.remove(rows.size() - 1);
      for (int i = 0; i < row.size(); i++) {
        int last = columnRows[row.index(i)].size() - 1;
        columnRows[row.index(i)].removeAtIndex(last);
        columnValues[row.index(i)].removeAtIndex(last);
      }
    }
  }

  public SparseVector row(int number) {
    return rows.get(number);
  }

  public int rowCount() {
    return rows.size();
  }

  /** The entries that all solves so far have looked at. */
  public long work() {
    return work;
  }

  /** Takes the range of each row. An upper end may be infinite. */
  public Outcome solve(double[] lows, double[] highs, long allowance, BooleanSupplier proceed) {
    reset(lows, highs);
    for (long end = work + allowance; work < end && entries < MOST_ENTRIES; ) {
      int position = leaving();
      if (position < 0) {
        return Outcome.FEASIBLE;
      }
      int direction = value[position] < low[basic[position]] ? 1 : -1;
      invertRow(position, direction);
      int entering = entering();
      if (entering < 0) {
        return Outcome.INFEASIBLE;
      }
      if (!pivot(position, direction, entering) || !proceed.getAsBoolean()) {
        break;
      }
    }
    return Outcome.UNKNOWN;
  }

  /**
   * After an infeasible solve, multiples of the rows whose sum has no positive entry, although the
   * ranges make it positive: a positive multiple takes the lower end, a negative one the upper end.
   */
  public double[] multipliers() {
    return Arrays.copyOf(inverseRow, rows.size());
  }

  /** After a feasible solve, the value of each variable, followed by that of each row. */
  public double[] solution() {
    double[] solution = new double[variables + rows.size()];
    Arrays.setAll(solution, v -> side[v] < 0 ? high[v] : low[v]);
    for (int i = 0; i < rows.size(); i++) {
      solution[basic[i]] = value[i];
    }
    return solution;
  }

  private void reset(double[] lows, double[] highs) {
    int count = rows.size();
    if (basic.length < count || side.length < variables) {
      int room = count + 32;
      basic = new int[room];
      value = new double[room];
      weight = new double[room];
      inverseRow = new double[room];
      column = new double[room];
      reducedCost = new double[variables + room];
      rate = new double[variables + room];
      low = new double[variables + room];
      high = new double[variables + room];
      side = new byte[variables + room];
      Arrays.fill(high, Double.POSITIVE_INFINITY);
    }
    System.arraycopy(lows, 0, low, variables, count);
    System.arraycopy(highs, 0, high, variables, count);
    System.arraycopy(cost, 0, reducedCost, 0, variables);
    Arrays.fill(reducedCost, variables, variables + count, 0);
    Arrays.fill(side, 0, variables, (byte) 1);
    Arrays.fill(side, variables, variables + count, (byte) 0);
    Arrays.fill(value, 0);
    Arrays.fill(weight, 1);
    Arrays.setAll(basic, i -> variables + i);
    pivotStarts.clear();
    entries = 0;
    work += count + variables / 4;
  }

  /** The position furthest out of its range, by Devex pricing (Harris, 1973); -1 if none is. */
  private int leaving() {
    int best = -1;
    double steepest = 0;
    for (int i = 0, count = rows.size(); i < count; i++) {
      double below = low[basic[i]] - value[i];
      double gap = below > 0 ? below : value[i] - high[basic[i]];
      if (gap > TOLERANCE && gap * gap > steepest * weight[i]) {
        steepest = gap * gap / weight[i];
        best = i;
      }
    }
    work += 2L * rows.size();
    return best;
  }

  /** Finds the rate at which each variable outside the basis moves a position toward its range. */
  private void invertRow(int position, int direction) {
    Arrays.fill(inverseRow, 0);
    inverseRow[position] = direction;
    for (int k = pivotStarts.size() - 1, end = entries; k >= 0; k--) {
      int start = pivotStarts.get(k);
      double sum = inverseRow[entryIndex[start]];
      for (int e = start + 1; e < end; e++) {
        sum -= entryValue[e] * inverseRow[entryIndex[e]];
      }
      inverseRow[entryIndex[start]] = Math.abs(sum) > ZERO ? sum / entryValue[start] : 0;
      end = start;
    }
    work += entries;
    rated.forEach(v -> rate[v] = 0);
    rated.clear();
    for (int i = 0, count = rows.size(); i < count; i++) {
      if (inverseRow[i] != 0) {
        SparseVector row = rows.get(i);
        addRate(variables + i, -inverseRow[i]);
        for (int e = 0; e < row.size(); e++) {
          addRate(row.index(e), inverseRow[i] * (double) row.value(e));
        }
        work += 3L * row.size();
      }
    }
  }

  /** A rate that cancels out is kept off 0, so that its variable is listed once. */
  private void addRate(int variable, double more) {
    if (rate[variable] == 0) {
      rated.add(variable);
    }
    double sum = rate[variable] + more;
    rate[variable] = sum == 0 ? Double.MIN_NORMAL : sum;
  }

  /** The variable that mends the position at the least cost, or -1 if none can. */
  private int entering() {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < rated.size(); i++) {
      int v = rated.get(i);
      double speed = side[v] * rate[v];
      if (speed > TOLERANCE && low[v] < high[v]) {
        // The small constant prefers a large pivot among ties.
        double ratio = (Math.abs(reducedCost[v]) + 1e-9) / speed;
        if (ratio < least) {
          least = ratio;
          best = v;
        }
      }
    }
    return best;
  }

  /** Exchanges the variables, and answers false if rounding errors have piled up. */
  private boolean pivot(int position, int direction, int entering) {
    invertColumn(entering);
    double pivot = column[position];
    if (Math.abs(pivot + direction * rate[entering]) > 1e-5 * Math.abs(pivot)) {
      return false;
    }
    int leaving = basic[position];
    double step = (value[position] - (direction > 0 ? low[leaving] : high[leaving])) / pivot;
    double price = reducedCost[entering] / rate[entering];
    for (int i = 0; i < rated.size(); i++) {
      reducedCost[rated.get(i)] -= price * rate[rated.get(i)];
    }
    pivotStarts.add(entries);
    addEntry(position, pivot);
    double reference = weight[position] / (pivot * pivot);
    for (int i = 0, count = rows.size(); i < count; i++) {
      if (Math.abs(column[i]) > ZERO && i != position) {
        addEntry(i, column[i]);
        value[i] -= step * column[i];
        weight[i] = Math.max(weight[i], Math.min(1e20, column[i] * column[i] * reference));
      }
    }
    weight[position] = Math.max(1, reference);
    value[position] = (side[entering] < 0 ? high[entering] : low[entering]) + step;
    basic[position] = entering;
    side[entering] = 0;
    side[leaving] = (byte) direction;
    return true;
  }

  /** Finds how far each position falls when this variable rises by one. */
  private void invertColumn(int variable) {
    Arrays.fill(column, 0);
    if (variable >= variables) {
      column[variable - variables] = 1;
    } else {
      for (int e = 0; e < columnRows[variable].size(); e++) {
        column[columnRows[variable].get(e)] = -columnValues[variable].get(e);
      }
    }
    for (int k = 0; k < pivotStarts.size(); k++) {
      int start = pivotStarts.get(k);
      if (Math.abs(column[entryIndex[start]]) > ZERO) {
        int end = k + 1 < pivotStarts.size() ? pivotStarts.get(k + 1) : entries;
        double factor = column[entryIndex[start]] / entryValue[start];
        column[entryIndex[start]] = factor;
        for (int e = start + 1; e < end; e++) {
          column[entryIndex[e]] -= factor * entryValue[e];
        }
        work += end - start;
      }
    }
  }

  private void addEntry(int index, double entry) {
    if (entries == entryIndex.length) {
      entryIndex = Arrays.copyOf(entryIndex, 2 * entries);
      entryValue = Arrays.copyOf(entryValue, 2 * entries);
    }
    entryIndex[entries] = index;
    entryValue[entries++] = entry;
  }
}
