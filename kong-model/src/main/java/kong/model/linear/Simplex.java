package kong.model.linear;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * Maximises one objective after another over a fixed polyhedron that holds the origin, each from
 * the vertex where the last one ended, and can stop between any two pivots. Floating point: its
 * answers are hints.
 *
 * <p>Each row is an affine function of non-negative variables that must not be negative. The table
 * is dense, but a pivot touches only the rows and columns where it is not zero. Constants are
 * perturbed against cycling, with the true ones carried along.
 */
public final class Simplex {
  /** Smaller entries count as 0. A larger value keeps the table sparser, and less accurate. */
  private static final double ZERO = 1e-11;

  /**
   * The least gain and pivot, and the size of the perturbation. More is stabler, and misses bounds.
   */
  private static final double TOLERANCE = 1e-7;

  /** The most pivots for an objective, per row. More solves harder ones, and fails later. */
  private static final int PIVOTS_PER_ROW = 20;

  /** Per row: a coefficient per column, the true constant, the perturbed one. */
  private final double[][] table;

  private final int columns;

  /** What each row and column stands for now: a given row, or ~v for variable v. */
  private final int[] rowLabel;

  private final int[] columnLabel;

  /** The objective as a row of the table, and by column the reference weight of Devex pricing. */
  private final double[] objective;

  private final double[] scale;
  private final int[] nonZero;
  private final int[] touched;

  /**
   * Takes over the rows. Each has a coefficient per variable, a constant that is not negative, and
   * a spare entry.
   */
  public Simplex(double[][] rows, int variables) {
    table = rows;
    columns = variables;
    rowLabel = new int[rows.length];
    columnLabel = new int[variables];
    objective = new double[variables + 2];
    scale = new double[variables];
    nonZero = new int[variables + 2];
    touched = new int[rows.length];
    SplittableRandom random = new SplittableRandom(0);
    for (int i = 0; i < rows.length; i++) {
      rowLabel[i] = i;
      rows[i][columns + 1] = rows[i][columns] + TOLERANCE * (1 + random.nextDouble());
    }
    Arrays.setAll(columnLabel, v -> ~v);
  }

  /**
   * Whether a weighted sum of the first rows seems to stay below a bound. False too if {@code
   * proceed} turns false.
   */
  public boolean staysBelow(long[] weights, double bound, BooleanSupplier proceed) {
    setObjective(weights);
    Arrays.fill(scale, 1);
    for (int left = PIVOTS_PER_ROW * table.length + 1; left > 0 && proceed.getAsBoolean(); left--) {
      if (objective[columns] > bound - 100 * TOLERANCE) {
        return false;
      }
      int column = entering();
      if (column < 0) {
        return true;
      }
      if (!pivot(column)) {
        return false;
      }
    }
    return false;
  }

  /** The dual solution: the multiples of the rows whose sum bounds the last objective. */
  public double[] multipliers() {
    double[] multipliers = new double[table.length];
    for (int j = 0; j < columns; j++) {
      if (columnLabel[j] >= 0 && objective[j] < -TOLERANCE) {
        multipliers[columnLabel[j]] = -objective[j];
      }
    }
    return multipliers;
  }

  /** The value of each row at the current vertex. */
  public double[] values() {
    double[] values = new double[table.length];
    for (int i = 0; i < table.length; i++) {
      if (rowLabel[i] >= 0) {
        values[rowLabel[i]] = table[i][columns];
      }
    }
    return values;
  }

  /** The value of each variable at the current vertex. */
  public double[] variables() {
    double[] values = new double[columns];
    for (int i = 0; i < table.length; i++) {
      if (rowLabel[i] < 0) {
        values[~rowLabel[i]] = table[i][columns];
      }
    }
    return values;
  }

  private void setObjective(long[] weights) {
    Arrays.fill(objective, 0);
    for (int j = 0; j < columns; j++) {
      objective[j] = weight(weights, columnLabel[j]);
    }
    for (int i = 0; i < table.length; i++) {
      double weight = weight(weights, rowLabel[i]);
      if (weight != 0) {
        addMultiple(objective, weight, table[i]);
      }
    }
  }

  private static double weight(long[] weights, int label) {
    return label >= 0 && label < weights.length ? (double) weights[label] : 0;
  }

  /** Picks the column that enters the basis by Devex pricing (Harris, 1973); -1 at the optimum. */
  private int entering() {
    int best = -1;
    double steepest = 0;
    for (int j = 0; j < columns; j++) {
      double gain = objective[j];
      if (gain > TOLERANCE && gain * gain > steepest * scale[j]) {
        steepest = gain * gain / scale[j];
        best = j;
      }
    }
    return best;
  }

  /** Brings the column into the basis, and answers false if no row bounds it. */
  private boolean pivot(int column) {
    int count = 0;
    int leaving = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < table.length; i++) {
      double rate = table[i][column];
      if (Math.abs(rate) > ZERO) {
        touched[count++] = i;
        if (rate < -TOLERANCE && Math.max(0, table[i][columns + 1]) < -rate * least) {
          least = Math.max(0, table[i][columns + 1]) / -rate;
          leaving = i;
        }
      }
    }
    if (leaving < 0) {
      return false;
    }
    double[] solved = table[leaving];
    int size = solveFor(solved, column);
    for (int k = 0; k < count; k++) {
      if (touched[k] != leaving) {
        substitute(table[touched[k]], column, solved, size);
      }
    }
    substitute(objective, column, solved, size);
    int label = rowLabel[leaving];
    rowLabel[leaving] = columnLabel[column];
    columnLabel[column] = label;
    return true;
  }

  /** Turns the row into the definition of the column's variable, and lists its terms. */
  private int solveFor(double[] row, int column) {
    double factor = -1 / row[column];
    double reference = scale[column];
    row[column] = -1;
    scale[column] = 1;
    int size = 0;
    for (int j = 0; j < row.length; j++) {
      row[j] = Math.abs(row[j]) > ZERO ? row[j] * factor : 0;
      if (row[j] != 0) {
        nonZero[size++] = j;
        if (j < columns) {
          scale[j] = Math.max(scale[j], Math.min(1e30, row[j] * row[j] * reference));
        }
      }
    }
    return size;
  }

  private void substitute(double[] row, int column, double[] solved, int size) {
    double factor = row[column];
    row[column] = 0;
    if (size > row.length / 5) {
      addMultiple(row, factor, solved);
    } else {
      for (int k = 0; k < size; k++) {
        row[nonZero[k]] += factor * solved[nonZero[k]];
      }
    }
  }

  private static void addMultiple(double[] row, double factor, double[] other) {
    for (int j = 0; j < row.length; j++) {
      row[j] += factor * other[j];
    }
  }
}
