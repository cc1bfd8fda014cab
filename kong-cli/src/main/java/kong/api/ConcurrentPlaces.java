package kong.api;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import kong.model.io.MatrixFormat;
import kong.model.relation.ConcurrencyRelation;
import kong.pipeline.Analysis;

/** The concurrency relation of a net, perhaps partial. Takes up to two bits per ordered pair. */
public final class ConcurrentPlaces extends Result {
  private final ConcurrencyRelation relation;

  ConcurrentPlaces(List<String> places, Analysis<ConcurrencyRelation> analysis) {
    super(places, analysis.answer().diagonal().live(), analysis);
    relation = analysis.answer();
  }

  /**
   * Tells whether a reachable marking has tokens in both places. Symmetric, and takes constant
   * time. A place is concurrent with itself unless it is dead.
   *
   * @param place the index of one place
   * @param other the index of the other
   * @return the cell of the matrix
   */
  public Answer concurrent(int place, int other) {
    Objects.checkIndex(place, relation.size());
    Objects.checkIndex(other, relation.size());
    return Answer.of(relation.get(place, other));
  }

  /**
   * Writes the run-length-encoded half matrix, as {@code kong conc} prints it.
   *
   * @param out is flushed and left open
   * @throws IOException if the stream fails
   */
  public void writeTo(OutputStream out) throws IOException {
    MatrixFormat.write(relation, out);
  }
}
