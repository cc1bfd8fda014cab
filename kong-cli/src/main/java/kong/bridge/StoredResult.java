package kong.bridge;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import kong.model.Budget;
import kong.model.Net;
import kong.model.io.MatrixFormat;
import kong.model.io.text.InputException;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Diagonal;
import kong.model.relation.Verdicts;
import kong.pipeline.OutsideOracle;
import org.jspecify.annotations.Nullable;

/**
 * A half matrix or a vector that is already computed. It can stand in for the oracle.
 *
 * @param name what messages call it
 * @param matrix the relation, or null for a vector
 * @param vector which items are dead, or null for a matrix
 */
public record StoredResult(
    String name, @Nullable ConcurrencyRelation matrix, @Nullable Verdicts vector)
    implements OutsideOracle {
  /** Gives the same bytes each time it is opened. */
  public interface ByteSource {
    InputStream open() throws IOException;
  }

  /** Reads whichever the bytes hold. A single cell is a matrix. */
  public static StoredResult read(ByteSource bytes, String name) throws IOException {
    try (InputStream in = bytes.open()) {
      return new StoredResult(name, MatrixFormat.read(in, name), null);
    } catch (InputException notAMatrix) {
      try (InputStream in = bytes.open()) {
        return new StoredResult(name, null, MatrixFormat.readVector(in, name));
      } catch (InputException notAVector) {
        throw notAVector.line() > notAMatrix.line() ? notAVector : notAMatrix;
      }
    }
  }

  public int size() {
    return matrix != null ? matrix.size() : row(0).size();
  }

  /** A whole row of the symmetric matrix, or the vector. It shares their bits. */
  public Verdicts row(int i) {
    return matrix != null ? matrix.row(i) : Objects.requireNonNull(vector);
  }

  /** Such as "a matrix of 7 places". */
  public String shape() {
    return matrix != null
        ? "a matrix of " + size() + " places"
        : "a vector of " + size() + " cells";
  }

  /** The refusal of a result of the wrong shape. */
  public InputException misfit(String need) {
    return new InputException(name, 0, "holds " + shape() + ", " + need);
  }

  /** The relation, which a vector cannot give. */
  public ConcurrencyRelation asMatrix() {
    if (matrix == null) {
      throw misfit("where a matrix is needed");
    }
    return matrix;
  }

  /** Which places are not dead. A single cell is taken for a vector here. */
  public Diagonal asDiagonal() {
    if (matrix != null && size() != 1) {
      return matrix.diagonal();
    }
    return new Diagonal(row(0).not(), Verdicts.unknown(size()));
  }

  @Override
  public ConcurrencyRelation concurrent(Net residual, Budget budget) {
    return fitting(residual).asMatrix();
  }

  @Override
  public Diagonal dead(Net residual, Budget budget) {
    return fitting(residual).asDiagonal();
  }

  private StoredResult fitting(Net residual) {
    if (size() != residual.placeCount()) {
      throw misfit("but the residual net has " + residual.placeCount() + " places");
    }
    return this;
  }
}
