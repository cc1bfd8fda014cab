package kong.cli.option;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import kong.cli.process.Invocation;
import kong.model.bits.Bits;
import kong.model.io.MatrixFormat;
import kong.model.io.text.InputException;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Diagonal;
import kong.model.relation.Verdicts;

/** An earlier result, a half matrix or a vector, seen as rows of cells. */
public sealed interface ResultFile {
  /** The number of places. */
  int size();

  int rowCount();

  /** The cells of a row, with any mirrored ones beyond {@link #width}. Shares their bits. */
  Verdicts row(int i);

  /** The cells of a row that are written. */
  int width(int row);

  /** Such as "a matrix of 7 places". */
  String shape();

  void write(OutputStream out, boolean runLengths) throws IOException;

  /** A concurrency relation. */
  record Matrix(ConcurrencyRelation relation) implements ResultFile {
    @Override
    public int size() {
      return relation.size();
    }

    @Override
    public int rowCount() {
      return size();
    }

    @Override
    public Verdicts row(int i) {
      return new Verdicts(size(), relation.sure().row(i), relation.possible().row(i));
    }

    @Override
    public int width(int row) {
      return row + 1;
    }

    @Override
    public String shape() {
      return "a matrix of " + size() + " places";
    }

    @Override
    public void write(OutputStream out, boolean runLengths) throws IOException {
      MatrixFormat.write(relation, out, runLengths, null);
    }
  }

  /** Which items are dead. */
  record Vector(Verdicts dead) implements ResultFile {
    @Override
    public int size() {
      return dead.size();
    }

    @Override
    public int rowCount() {
      return 1;
    }

    @Override
    public Verdicts row(int i) {
      return dead;
    }

    @Override
    public int width(int row) {
      return size();
    }

    @Override
    public String shape() {
      return "a vector of " + size() + " cells";
    }

    @Override
    public void write(OutputStream out, boolean runLengths) throws IOException {
      MatrixFormat.writeVector(dead, out, runLengths, null);
    }
  }

  /** Reads whichever the file holds. A single cell is a matrix; {@code -} is standard input. */
  static ResultFile read(Path file, Invocation invocation) throws IOException {
    if (Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "Is a directory");
    }
    boolean dash = InputOptions.isDash(file);
    String name = dash ? "standard input" : file.toString();
    // A pipe gives its bytes only once, and they may be needed twice.
    byte[] piped =
        dash
            ? invocation.in().readAllBytes()
            : Files.isRegularFile(file) ? null : Files.readAllBytes(file);
    try (InputStream in = piped == null ? Files.newInputStream(file) : open(piped)) {
      return new Matrix(MatrixFormat.read(in, name));
    } catch (InputException notAMatrix) {
      try (InputStream in = piped == null ? Files.newInputStream(file) : open(piped)) {
        return new Vector(MatrixFormat.readVector(in, name));
      } catch (InputException notAVector) {
        throw notAVector.line() > notAMatrix.line() ? notAVector : notAMatrix;
      }
    }
  }

  private static InputStream open(byte[] bytes) {
    return new ByteArrayInputStream(bytes);
  }

  /** The relation, or a refusal that names the file. */
  default ConcurrencyRelation asMatrix(String file) {
    if (this instanceof Matrix matrix) {
      return matrix.relation();
    }
    throw new InputException(file, 0, "holds " + shape() + ", where a matrix is needed");
  }

  /** Which places are not dead. A single cell is taken for a vector here. */
  default Diagonal asDiagonal() {
    if (this instanceof Matrix matrix && size() > 1) {
      return matrix.relation().diagonal();
    }
    Verdicts dead = size() == 0 ? Verdicts.unknown(0) : row(0);
    return new Diagonal(MatrixFormat.negate(dead), Verdicts.unknown(size()));
  }

  default long cells() {
    long cells = 0;
    for (int i = 0; i < rowCount(); i++) {
      cells += width(i);
    }
    return cells;
  }

  default long ones() {
    long ones = 0;
    for (int i = 0; i < rowCount(); i++) {
      ones += countBelow(row(i).sure(), width(i));
    }
    return ones;
  }

  default long open() {
    long possible = 0;
    for (int i = 0; i < rowCount(); i++) {
      possible += countBelow(row(i).possible(), width(i));
    }
    return possible - ones();
  }

  default double filling() {
    return cells() == 0 ? 1 : 1 - open() / (double) cells();
  }

  private static int countBelow(long[] bits, int end) {
    int count = 0;
    for (int w = 0; w < Bits.words(end); w++) {
      count += Long.bitCount(w < end >>> 6 ? bits[w] : bits[w] & ~(-1L << end));
    }
    return count;
  }

  /** Adds all that another result of the same shape knows. */
  default void absorb(ResultFile other) {
    for (int i = 0; i < rowCount(); i++) {
      Bits.or(row(i).sure(), other.row(i).sure());
      Bits.and(row(i).possible(), other.row(i).possible());
    }
  }

  /** The first cell of a row, from this column on, that is 1 here and 0 there or the reverse. */
  default int nextClash(ResultFile other, int row, int from) {
    Verdicts a = row(row);
    Verdicts b = other.row(row);
    for (int w = from >>> 6; w < Bits.words(width(row)); w++) {
      long clash = (a.sure()[w] & ~b.possible()[w]) | (b.sure()[w] & ~a.possible()[w]);
      if (w == from >>> 6) {
        clash &= -1L << from;
      }
      if (clash != 0) {
        int column = 64 * w + Bits.lowest(clash);
        return column < width(row) ? column : -1;
      }
    }
    return -1;
  }

  /** Names a cell as people count, from 1. */
  default String cell(int row, int column) {
    return this instanceof Vector
        ? "cell " + (column + 1)
        : "row " + (row + 1) + ", column " + (column + 1);
  }

  /** Refuses this result, read from a file, unless it is of the same kind and size as another. */
  default void requireShapeOf(ResultFile other, Path file, Path otherFile) {
    if (!shape().equals(other.shape())) {
      throw new InputException(
          file.toString(), 0, "holds " + shape() + ", but " + otherFile + " " + other.shape());
    }
  }
}
