package kong.model.linear;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import kong.model.Arcs;
import kong.model.Marking;
import kong.model.Net;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.jspecify.annotations.Nullable;

/**
 * An immutable vector of integers, as its non-zero entries by rising index. Arithmetic on it throws
 * {@link ArithmeticException} rather than overflows.
 */
public final class SparseVector {
  private final int[] indices;
  private final long[] values;

  private SparseVector(int[] indices, long[] values) {
    this.indices = indices;
    this.values = values;
  }

  public static SparseVector unit(int index) {
    return new SparseVector(new int[] {index}, new long[] {1});
  }

  public static SparseVector of(Arcs arcs) {
    long[] weights = new long[arcs.size()];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = arcs.weight(i);
    }
    return new SparseVector(arcs.nodes(), weights);
  }

  /** From one value per index. */
  public static SparseVector of(long... dense) {
    int[] indices = new int[dense.length];
    long[] values = new long[dense.length];
    int size = 0;
    for (int i = 0; i < dense.length; i++) {
      if (dense[i] != 0) {
        indices[size] = i;
        values[size++] = dense[i];
      }
    }
    return new SparseVector(Arrays.copyOf(indices, size), Arrays.copyOf(values, size));
  }

  /** What a transition does to each place: a column of the incidence matrix. */
  public static SparseVector effect(Net net, int transition) {
    return combine(1, of(net.post(transition)), -1, of(net.pre(transition)));
  }

  /** The vector {@code a x + b y}. */
  public static SparseVector combine(long a, SparseVector x, long b, SparseVector y) {
    int[] indices = new int[x.size() + y.size()];
    long[] values = new long[indices.length];
    int size = 0;
    for (int i = 0, j = 0; i < x.size() || j < y.size(); ) {
      int left = i < x.size() ? x.indices[i] : Integer.MAX_VALUE;
      int right = j < y.size() ? y.indices[j] : Integer.MAX_VALUE;
      long sum =
          Math.addExact(
              left <= right ? Math.multiplyExact(a, x.values[i++]) : 0,
              right <= left ? Math.multiplyExact(b, y.values[j++]) : 0);
      if (sum != 0) {
        indices[size] = Math.min(left, right);
        values[size++] = sum;
      }
    }
    return new SparseVector(Arrays.copyOf(indices, size), Arrays.copyOf(values, size));
  }

  /** The rows of a matrix that is given by its columns. */
  public static SparseVector[] transpose(List<SparseVector> columns, int rowCount) {
    int[] sizes = new int[rowCount];
    for (SparseVector column : columns) {
      for (int i = 0; i < column.size(); i++) {
        sizes[column.index(i)]++;
      }
    }
    SparseVector[] rows = new SparseVector[rowCount];
    Arrays.setAll(rows, r -> new SparseVector(new int[sizes[r]], new long[sizes[r]]));
    for (int c = columns.size() - 1; c >= 0; c--) {
      SparseVector column = columns.get(c);
      for (int i = 0; i < column.size(); i++) {
        int r = column.index(i);
        rows[r].indices[--sizes[r]] = c;
        rows[r].values[sizes[r]] = column.value(i);
      }
    }
    return rows;
  }

  /** The number of non-zero entries. */
  public int size() {
    return indices.length;
  }

  public int index(int i) {
    return indices[i];
  }

  public long value(int i) {
    return values[i];
  }

  /** The value at an index, which may be 0. */
  public long get(int index) {
    int i = Arrays.binarySearch(indices, index);
    return i < 0 ? 0 : values[i];
  }

  /** The weighted sum of the tokens. */
  public long dot(Marking marking) {
    return dot(marking::tokens);
  }

  long dot(IntToLongFunction other) {
    long sum = 0;
    for (int i = 0; i < indices.length; i++) {
      sum = Math.addExact(sum, Math.multiplyExact(values[i], other.applyAsLong(indices[i])));
    }
    return sum;
  }

  /** The same direction, with values that have no common divisor. */
  SparseVector primitive() {
    long divisor = 0;
    for (int i = 0; i < values.length && divisor != 1; i++) {
      divisor = ArithmeticUtils.gcd(divisor, values[i]);
    }
    long common = divisor;
    return common <= 1
        ? this
        : new SparseVector(indices, Arrays.stream(values).map(v -> v / common).toArray());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SparseVector vector
        && Arrays.equals(indices, vector.indices)
        && Arrays.equals(values, vector.values);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(indices) + Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return Arrays.toString(values) + " at " + Arrays.toString(indices);
  }
}
