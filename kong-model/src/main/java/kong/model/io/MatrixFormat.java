package kong.model.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import kong.model.io.text.Text;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Verdicts;
import org.jspecify.annotations.Nullable;

/**
 * The half matrices and vectors of caesar.bdd: {@code 1}, {@code 0} or {@code .} per cell, and a
 * run of four or more as {@code c(n)}. Writing flushes the stream, and leaves it open.
 */
public final class MatrixFormat {
  private MatrixFormat() {}

  /**
   * Writes a line per place, in time proportional to the words of the matrix plus the output.
   *
   * @param names if given, each line starts with its name, padded to the longest plus two
   */
  public static void write(
      ConcurrencyRelation relation,
      OutputStream out,
      boolean runLengths,
      @Nullable List<String> names)
      throws IOException {
    RowWriter rows = new RowWriter(out, relation.size(), runLengths, names);
    for (int p = 0; p < relation.size(); p++) {
      rows.name(p);
      rows.line(relation.sure().row(p), relation.possible().row(p), p + 1);
    }
    rows.flush();
  }

  /**
   * Writes one line, with {@code 1} for each item that has the property.
   *
   * @param names if given, there is a line per item instead: its padded name, then its character
   */
  public static void writeVector(
      Verdicts vector, OutputStream out, boolean runLengths, @Nullable List<String> names)
      throws IOException {
    RowWriter rows = new RowWriter(out, vector.size(), runLengths, names);
    if (names == null) {
      rows.line(vector.sure(), vector.possible(), vector.size());
    } else {
      for (int i = 0; i < vector.size(); i++) {
        rows.name(i);
        rows.line(
            new long[] {vector.sure()[i >>> 6] >>> i},
            new long[] {vector.possible()[i >>> 6] >>> i},
            1);
      }
    }
    rows.flush();
  }

  /**
   * Reads a half matrix, plain or gzipped, with or without run lengths and names. Of the characters
   * that caesar.bdd derives from units, {@code = < >} mean 0 and {@code ~ [ ]} unknown. The result
   * has as many places as there are lines, and does not say which of them hold two tokens.
   */
  public static ConcurrencyRelation read(InputStream in, String file) throws IOException {
    try (Text text = Text.open(in, file, false)) {
      return new RowReader(text).matrix();
    }
  }

  /** Reads what {@link #writeVector} writes. */
  public static Verdicts readVector(InputStream in, String file) throws IOException {
    try (Text text = Text.open(in, file, false)) {
      return new RowReader(text).vector();
    }
  }
}
