package kong.api;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kong.bridge.StoredResult;
import kong.model.bits.Bits;
import kong.model.io.MatrixFormat;
import kong.model.io.text.InputException;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Verdicts;

/**
 * The cells of a result: a symmetric matrix of concurrency, or one row that says which items are
 * dead. Immutable. Counts and clashes cover half of a matrix, its diagonal included.
 */
public final class CellTable {
  /** A cell that is 1 in one table and 0 in another. Rows and columns count from 0. */
  public record ClashingCell(int row, int column) {}

  final StoredResult stored;
  private final long undecided;

  private CellTable(StoredResult stored) {
    this.stored = stored;
    undecided = isMatrix() ? stored.asMatrix().open() : stored.row(0).open();
  }

  /** Takes the count from the caller, since counting reads the whole matrix. */
  CellTable(ConcurrencyRelation matrix, long undecided) {
    stored = new StoredResult("the earlier result", matrix, null);
    this.undecided = undecided;
  }

  static CellTable ofLive(Verdicts live) {
    return new CellTable(new StoredResult("the earlier result", null, live.not()));
  }

  /**
   * Reads a half matrix or a vector of Kong or caesar.bdd. A single cell is read as a matrix.
   *
   * @throws KongException if the file holds neither
   */
  public static CellTable read(Path file) throws IOException {
    if (Files.isRegularFile(file)) {
      return read(() -> Files.newInputStream(file), file.toString());
    }
    if (Files.isDirectory(file)) {
      throw new FileSystemException(file.toString(), null, "Is a directory");
    }
    try (InputStream pipe = Files.newInputStream(file)) {
      return read(pipe, file.toString());
    }
  }

  /** Reads a stream in the same way, and leaves it open. Messages call it by the given name. */
  public static CellTable read(InputStream in, String name) throws IOException {
    byte[] bytes = in.readAllBytes();
    return read(() -> new ByteArrayInputStream(bytes), name);
  }

  private static CellTable read(StoredResult.ByteSource bytes, String name) throws IOException {
    try {
      return new CellTable(StoredResult.read(bytes, name));
    } catch (InputException e) {
      throw KongException.badInput(e);
    }
  }

  /**
   * Gathers all that one or more tables of the same net know. It holds one of them at a time.
   *
   * @throws KongException if they clash, or differ in shape
   */
  public static CellTable merge(Iterable<CellTable> tables) {
    Iterator<CellTable> rest = tables.iterator();
    CellTable sum = rest.next().copy();
    while (rest.hasNext()) {
      sum.absorb(rest.next());
    }
    return new CellTable(sum.stored);
  }

  /** {@return whether this is a matrix, and not a vector} */
  public boolean isMatrix() {
    return stored.matrix() != null;
  }

  /** {@return the number of places, transitions or units} */
  public int size() {
    return stored.size();
  }

  /** {@return a cell, which is yes for 1} A vector has only row 0. */
  public Answer get(int row, int column) {
    Objects.checkIndex(row, rows());
    Objects.checkIndex(column, size());
    return Answer.of(isMatrix() ? stored.asMatrix().get(row, column) : stored.row(0).get(column));
  }

  /** {@return the number of cells} */
  public long cells() {
    return isMatrix() ? stored.asMatrix().cells() : size();
  }

  /** {@return the number of cells that are 1} */
  public long ones() {
    return isMatrix() ? stored.asMatrix().sure().countPairs() : Bits.count(stored.row(0).sure());
  }

  /** {@return the number of cells that are unknown} */
  public long undecided() {
    return undecided;
  }

  /** {@return the share of the cells that are decided, from 0 to 1} */
  public double fillingRatio() {
    return cells() == 0 ? 1 : (cells() - undecided) / (double) cells();
  }

  /**
   * {@return the cells in which another table says the opposite, row by row}
   *
   * @throws KongException if the tables differ in shape
   */
  public Stream<ClashingCell> clashes(CellTable other) {
    if (isMatrix() != other.isMatrix() || size() != other.size()) {
      throw KongException.badInput(
          other.stored.misfit("but " + stored.name() + " " + stored.shape()));
    }
    return IntStream.range(0, rows()).boxed().flatMap(row -> clashes(other, row));
  }

  /** Writes the text form, then flushes the stream and leaves it open. */
  public void writeTo(OutputStream out, boolean runLengths) throws IOException {
    if (isMatrix()) {
      MatrixFormat.write(stored.asMatrix(), out, runLengths, null);
    } else {
      MatrixFormat.writeVector(stored.row(0), out, runLengths, null);
    }
  }

  private int rows() {
    return isMatrix() ? size() : 1;
  }

  private Stream<ClashingCell> clashes(CellTable other, int row) {
    Verdicts own = stored.row(row);
    Verdicts theirs = other.stored.row(row);
    int last = isMatrix() ? row : size();
    return IntStream.iterate(
            own.nextClash(theirs, 0),
            at -> at >= 0 && at <= last,
            at -> own.nextClash(theirs, at + 1))
        .mapToObj(column -> new ClashingCell(row, column));
  }

  private CellTable copy() {
    return new CellTable(
        isMatrix()
            ? new StoredResult(stored.name(), stored.asMatrix().copy(), null)
            : new StoredResult(stored.name(), null, stored.row(0).copy()));
  }

  /** Only {@link #merge} may call this, on its own copy. */
  private void absorb(CellTable other) {
    ClashingCell cell = clashes(other).findFirst().orElse(null);
    if (cell != null) {
      String where = isMatrix() ? "row " + (cell.row() + 1) + ", column " : "cell ";
      throw new KongException(
          KongException.Reason.CLASH,
          other.stored.name() + " clashes with an earlier file at " + where + (cell.column() + 1),
          null);
    }
    for (int row = 0; row < rows(); row++) {
      stored.row(row).merge(other.stored.row(row));
    }
  }
}
